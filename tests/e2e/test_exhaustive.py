"""The fast path for bitmaps misses nothing, and finds what the ordinary path finds."""
import json

from harness import BUILD, Case, kinds

TYPE0, TYPE1 = "lte.dl.type0", "lte.dl.type1"
# At 50 RBs type 0 has two blocks. The first has the empty bitmap, and the second is all valid.
FIELD = 0x1a5c3


class Bitmaps(Case):
    def run_all(self, family, n_rb, *options, status=1, **env):
        self.env.update({name: str(value) for name, value in env.items()})
        return json.loads(self.racheck(
            "run", "--plugin", BUILD / "test_bitmaps.so", "--family", family, "--n-rb", n_rb,
            "--depth", "exhaustive", "--json", *options, status=status).stdout)

    def both_ways(self, *arguments, **env):
        fast = self.run_all(*arguments, **env)
        ordinary = self.run_all(*arguments, ORDINARY=1, **env)
        del self.env["ORDINARY"]
        for key in "verdict", "cases", "failed", "families", "findings", "warnings":
            self.assertEqual(fast[key], ordinary[key])
        return fast

    def only_failure(self, result, family, n_rb, field, cases):
        self.assertEqual((result["cases"], result["failed"]), (cases, 1))
        self.assertEqual({(f["example"], f["count"]) for f in result["findings"]},
                         {(f"{family} n_rb={n_rb} field={field}", 1)})

    def test_each_input_is_one_call(self):
        result = self.both_ways(TYPE0, 50, status=0)
        calls = sum(map(int, (self.folder / "calls").read_text().split()))
        self.assertEqual((result["cases"], calls), (2**17, 2 * 2**17))

    def test_a_fault_on_one_bitmap_is_found(self):
        for run, fault, expected in [(self.both_ways, "flip", ["wrong-answer", "slot-count"]),
                                     (self.both_ways, "crash", ["crash"]),
                                     (self.run_all, "stray", ["wrong-answer", "out-of-band"]),
                                     (self.run_all, "reject", ["rejected-valid"]),
                                     (self.run_all, "status", ["malformed"])]:
            with self.subTest(fault):
                result = run(TYPE0, 50, FAULT=fault, FIELD=FIELD)
                self.assertEqual(kinds(result), [(TYPE0, kind) for kind in expected])
                self.only_failure(result, TYPE0, 50, FIELD, 2**17)

    def test_a_hang_is_pinned(self):
        result = self.run_all(TYPE0, 50, "--timeout", 1, FAULT="hang", FIELD=FIELD)
        self.assertEqual(kinds(result), [(TYPE0, "hang")])
        self.only_failure(result, TYPE0, 50, FIELD, 2**17)

    def test_the_last_type_1_bitmap_is_checked(self):
        result = self.run_all(TYPE1, 80, FAULT="flip", FIELD=2**20 - 1)
        self.only_failure(result, TYPE1, 80, 2**20 - 1, 2**20)

    def test_an_output_left_unwritten_is_not_an_earlier_one(self):
        result = self.run_all(TYPE0, 50, FAULT="unwritten", FIELD=FIELD)
        self.assertEqual((result["failed"], result["findings"][0]["actual"]),
                         (1, "slot0=none slot1=none"))

    def test_a_wrong_answer_gets_no_second_chance(self):
        result = self.run_all(TYPE0, 50, FAULT="once", FIELD=FIELD)
        self.only_failure(result, TYPE0, 50, FIELD, 2**17)
        self.assertIs(result["findings"][0]["repeats"], False)
