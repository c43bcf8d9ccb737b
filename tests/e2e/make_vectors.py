"""CTest's first test. Making the standard file is slow, so the other tests share this one's."""
import os
import shutil

from harness import Case
from test_vector_file import SMALL, STANDARD_DIGEST


class FirstNeed(Case):
    def test_runs_at_the_same_time_remake_a_cached_file_once(self):
        cache = self.folder / "cache/racheck"
        self.racheck("generate", *SMALL[:3], 7)
        runs = [self.start("run", "--plugin", "reference", *SMALL) for _ in range(3)]
        said = "".join(self.finish(process, 0).stderr for process in runs)
        self.assertEqual(said.count("making the vector file"), 1)
        self.assertEqual([path.name for path in cache.iterdir()], ["vectors-1.db"])
        self.assertEqual(self.sql("racheck.db", "SELECT vector_digest FROM runs"),
                         [(STANDARD_DIGEST,)] * 3)
        if "RACHECK_VECTORS" in os.environ:
            shutil.move(cache / "vectors-1.db", os.environ["RACHECK_VECTORS"])
