"""What the tests of runs in parts share."""
import json
import shlex
import shutil
import sys

from harness import BUILD, ROOT, Case, shared_vectors

# At 52 RBs type 0 has four blocks.
BLOCK = 2**16
TYPE0 = "--family", "lte.dl.type0", "--n-rb", 52, "--depth", "exhaustive"
ALIASES = "--plugin", BUILD / "test_aliases.so", *TYPE0
TINY = "--plugin", "reference", "--family", "lte.dl.type2", "--n-rb", 6
SPANS = 50 * 51 // 2
OF_ONE_RUN = {"run", "started", "seconds", "command", "report_command", "joined_shards",
              "resumed_cases", "merged"}


def essence(result):
    """What must not depend on how a run was divided. `merge` has no implementation to ask again."""
    kept = {key: value for key, value in result.items() if key not in OF_ONE_RUN}
    kept["notes"] = [note for note in result["notes"] if "this resumes" not in note]
    for key in "findings", "known", "warnings":
        kept[key] = [dict(f, repeats=f["repeats"] if f["witness"] is None else None)
                     for f in result[key]]
    return kept


class PartsCase(Case):
    def logged(self):
        """The arguments of a run of a copy of that adapter."""
        shutil.copy(ROOT / "tests/fixtures/logged.py", self.folder)
        return "--exec", shlex.join([sys.executable, "-S", "logged.py", "log"]), "--n-rb", 50

    def take_log(self):
        lines = (self.folder / "log").read_text().splitlines()
        (self.folder / "log").unlink()
        return lines

    def shards(self, count, *arguments, only=None):
        """Runs them into 1.db and so on, and returns their results."""
        results = []
        for index in only or range(1, count + 1):
            process = self.start("run", "--json", "--vectors", shared_vectors(), *arguments,
                                 "--shard", f"{index}/{count}", "--db", f"{index}.db",
                                 "--jobs", 1)
            results.append(json.loads(process.communicate()[0]))
            self.assertEqual((results[-1]["verdict"], process.returncode),
                             ("partial", 1 if results[-1]["findings"] else 0))
        return results

    def merge(self, *files, status=0):
        return json.loads(self.racheck("merge", "--json", *files, status=status).stdout)

    def same_in_shards(self, count, *arguments, status=1):
        """Returns the whole run's result."""
        whole = self.check(*arguments, "--db", "whole.db", status=status)
        shares = self.shards(count, *arguments)
        merged = self.merge(*(f"{index + 1}.db" for index in range(count)), status=status)
        self.assertEqual(essence(merged), essence(whole))
        self.assertEqual(sum(share["cases"] for share in shares), whole["cases"])
        for view in "tallies", "coverage", "finding_bandwidths":
            self.assertEqual(*([row[1:] for row in self.sql(
                path, f"SELECT * FROM {view} WHERE run = {result['run']}")]
                for path, result in [("racheck.db", merged), ("whole.db", whole)]))
        self.assertEqual(self.sql("whole.db", "SELECT * FROM excerpt"), [])
        for path in self.folder.glob("*.db"):
            path.unlink()
        return whole
