' What every wrapper calls: ranges become values, and errors that Python returns as text become true ones.
Public Function FreniCall(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim values As Variant
    Dim i As Long
    On Error GoTo failed
    values = Array()
    If UBound(given) >= 0 Then ReDim values(0 To UBound(given))
    For i = 0 To UBound(given)
        If Not IsObject(given(i)) Then
            values(i) = given(i)
        ElseIf given(i).Areas.Count = 1 Then
            values(i) = given(i).Value2
        Else
            FreniCall = CVErr(2015)
            Exit Function
        End If
    Next i
    FreniCall = WithTrueErrors(XLPy().CallUDF("freni_udf.xlwings_udfs", functionName, values))
    Exit Function
failed:
    If functionName = "FRENI_VERSION" Then
        FreniCall = "freni cannot start; run freni doctor. " & Err.Description
    Else
        FreniCall = CVErr(2042)
    End If
End Function

Private Function WithTrueErrors(ByVal result As Variant) As Variant
    Dim i As Long
    Dim j As Long
    If Not IsArray(result) Then
        result = TrueError(result)
    ElseIf HasColumns(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                result(i, j) = TrueError(result(i, j))
            Next j
        Next i
    Else
        For i = LBound(result) To UBound(result)
            result(i) = TrueError(result(i))
        Next i
    End If
    WithTrueErrors = result
End Function

Private Function HasColumns(ByRef values As Variant) As Boolean
    On Error Resume Next
    HasColumns = UBound(values, 2) >= LBound(values, 2)
End Function

Private Function TrueError(ByVal item As Variant) As Variant
    TrueError = item
    If VarType(item) <> vbString Then Exit Function
    Select Case item
        '{error cases}
    End Select
End Function

' Stands in for xlwings' own, which asks the active workbook and its folder first.
' A workbook that someone sent must not choose which program starts.
Private Function GetConfig(ByVal key As String, Optional ByVal fallback As String = "") As String
    If key = "INTERPRETER_WIN" Then GetConfig = Interpreter() Else GetConfig = fallback
End Function

' The first line of the file that freni install excel writes.
Private Function Interpreter() As String
    Static known As String
    Dim settings As String
    Dim handle As Long
    If known = "" Then
        settings = Environ("USERPROFILE") & "\.freni\interpreter.txt"
        If Dir(settings) = "" Then Err.Raise 1002, Description:="Run freni install excel."
        handle = FreeFile
        Open settings For Input As #handle
        Line Input #handle, known
        Close #handle
    End If
    Interpreter = known
End Function

' -P keeps the current folder, which may be the workbook's, off Python's path.
Private Function XLPyCommand() As String
    XLPyCommand = Environ("SystemRoot") & "\System32\cmd.exe /K """"" & Interpreter() & _
        """ -B -P -c ""import xlwings; xlwings.serve('$(CLSID)')"""""
End Function
