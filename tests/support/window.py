"""Calc in a real window on a virtual screen, worked with the keyboard by an ordinary user."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

from freni_udf.engine.libreoffice.office import clean_environment

TOOLS = ("Xvfb", "openbox", "xdotool", "wmctrl", "xclip", "setxkbmap")
NOBODY = 65534
# No tip of the day and no banner, which a user would dismiss.
_SETTINGS = (
    ("Office.Common/Misc", "ShowTipOfTheDay", "false"),
    ("Office.Common/Misc", "FirstRun", "false"),
    ("Office.Common/Misc", "UseSystemFileDialog", "false"),
    ("Setup/Product", "ooSetupLastVersion", "99.9"),
    ("Office.Linguistic/General", "UILocale", "{locale}"),
    ("Setup/L10N", "ooLocale", "{locale}"),
    ("Setup/L10N", "ooSetupSystemLocale", "{locale}"),
)


def eventually(look, what, seconds=120):
    """What `look` gives, as soon as that is true."""
    deadline = time.monotonic() + seconds
    while not (found := look()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.2)
    return found


class Window:
    def __init__(self, home):
        self.home, self.started = home, []
        self.environment = {"PATH": clean_environment()["PATH"], "HOME": str(home), "LC_ALL": "C.UTF-8"}
        self.user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}

    def start(self, *command, **options):
        """A program that goes on running, for half an hour at most."""
        options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **self.user, **options}
        command = ["timeout", "1800", *map(str, command)]
        self.started.append(
            subprocess.Popen(command, env=self.environment, cwd=self.home, start_new_session=True, **options)
        )
        return self.started[-1]

    def run(self, *command):
        done = subprocess.run(
            command,
            env=self.environment,
            cwd=self.home,
            capture_output=True,
            encoding="utf-8",
            timeout=180,
            **self.user,
        )
        return done.stdout

    def titles(self):
        """The open windows and dialogs."""
        return [line.split(None, 3)[-1] for line in self.run("wmctrl", "-l").splitlines()]

    def wait_for(self, words):
        """Until the window with the keyboard has these words in its title."""
        eventually(lambda: words in self.run("xdotool", "getactivewindow", "getwindowname"), f"a window {words}")
        time.sleep(1)

    def keys(self, *keys):
        for key in keys:
            self.run("xdotool", "key", key)
            time.sleep(0.4)

    def type(self, text):
        """Each line break is the Enter key."""
        for number, line in enumerate(text.split("\n")):
            self.keys(*["Return"] * bool(number))
            self.run("xdotool", "type", "--delay", "30", "--", line)
            time.sleep(0.4)

    def go_to(self, address):
        """Through the Name Box."""
        self.keys("ctrl+shift+F5")
        self.type(address)
        self.keys("Return")

    def shows(self, address, wanted):
        """Wait until a cell's text starts so. On a busy machine the keys that go to it may come too early."""

        def has_it():
            self.keys("Escape")
            self.go_to(address)
            return self.copied().startswith(wanted)

        eventually(has_it, f"{wanted} in {address}", seconds=300)

    def copied(self, *keys):
        """The text that Ctrl+C gives, after those keys."""
        before = f"nothing copied at {time.monotonic()}"
        holder = self.start("xclip", "-quiet", "-selection", "clipboard", stdin=subprocess.PIPE)
        holder.stdin.write(before.encode())
        holder.stdin.close()
        eventually(lambda: self.run("xclip", "-o", "-selection", "clipboard") == before, "the clipboard")

        def copy():
            self.keys(*keys, "ctrl+c")
            return (text := self.run("xclip", "-o", "-selection", "clipboard")) != before and text

        return eventually(copy, "a copy").strip()


_RELAY = """#!/bin/sh
printf '%s\\0' "$PWD" "$@" > "$HOME/asking" && mv "$HOME/asking" "$HOME/asked"
while [ ! -e "$HOME/code" ]; do sleep 0.2; done
code=$(cat "$HOME/code") && rm "$HOME/code" && cat "$HOME/said" && exit "$code"
"""


def put_freni_on_the_path(window):
    """The window's user may be unable to run the tests' Python, so their `freni` leaves its arguments for `answer`."""
    relay = window.home / ".local/bin/freni"
    relay.parent.mkdir(parents=True, exist_ok=True)
    relay.write_text(_RELAY)
    relay.chmod(0o755)


def answer(window):
    """Run the real freni as the window has asked. Until then, to the window, freni is still at work."""
    eventually((window.home / "asked").exists, "freni to be run")
    folder, *arguments = (window.home / "asked").read_text().split("\0")[:-1]
    (window.home / "asked").unlink()
    done = subprocess.run([sys.executable, "-m", "freni_udf", *arguments], cwd=folder, capture_output=True)
    assert done.returncode == 0, done.stderr
    (window.home / "said").write_bytes(done.stdout)
    (window.home / "ending").write_text("0")
    (window.home / "ending").rename(window.home / "code")


@contextmanager
def calc_window(soffice, oxt, *arguments, locale="en-US"):
    """Installs the extension for a new user, and starts LibreOffice on a screen of 1440×900."""
    home = Path(tempfile.mkdtemp(prefix="freni-window-"))
    window = Window(home)
    try:
        items = "".join(
            f'<item oor:path="/org.openoffice.{path}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
            for path, name, value in _SETTINGS
        ).format(locale=locale)
        settings = home / ".config/libreoffice/4/user/registrymodifications.xcu"
        settings.parent.mkdir(parents=True)
        settings.write_text(f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>')
        (home / "freni.oxt").write_bytes(oxt)
        arguments = [shutil.copy(given, home) if isinstance(given, Path) else given for given in arguments]
        for path in [home, *home.rglob("*")] if window.user else []:
            os.chown(path, NOBODY, NOBODY)
        screen = window.start(
            "Xvfb", "-noreset", "-displayfd", "1", "-screen", "0", "1440x900x24", stdout=subprocess.PIPE
        )
        with screen.stdout as number:
            window.environment.update(DISPLAY=f":{int(number.readline())}", SAL_USE_VCLPLUGIN="gtk3")
        window.start("openbox")
        # xdotool drops a ° unless the keyboard has one.
        window.run("setxkbmap", "it")
        window.run(soffice.resolve().with_name("unopkg"), "add", "freni.oxt")
        window.start(soffice, "--norestore", "--nologo", *arguments)
        window.wait_for("LibreOffice")
        window.run("wmctrl", "-r", ":ACTIVE:", "-b", "add,maximized_vert,maximized_horz")
        yield window
    finally:
        for process in reversed(window.started):
            # Xvfb removes its socket only if it is asked to end.
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGTERM if "Xvfb" in process.args else signal.SIGKILL)
            process.wait()
        shutil.rmtree(home, ignore_errors=True)
