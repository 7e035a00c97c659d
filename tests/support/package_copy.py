"""A private copy of the package, to edit and run."""

import json
import os
import shutil

from tests.support.studies import ROOT, fxopt_process


class PackageCopy:
    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(ROOT / "fxopt", folder / "fxopt", ignore=shutil.ignore_patterns("__py*"))

    def edit(self, name, old, new):
        path = self.folder / "fxopt" / name
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")

    def add(self, name, text):
        (self.folder / "fxopt" / name).write_text(text, encoding="utf-8")

    def run(self, *arguments, **environment):
        inherited = {
            k: v for k, v in os.environ.items() if not k.endswith(("CACHE_DIR", "CACHE_HOME"))
        }
        return fxopt_process(*arguments, cwd=self.folder, env=inherited | environment)

    def check(self, *arguments, **environment):
        """The answer, and whether the kernel was compiled for it."""
        said = self.run("check", *arguments, "--json", **environment)
        assert said.out, said.err
        return json.loads(said.out), "Compiling" in said.err
