"""Shards add up to the unsplit run, and properties hold across blocks."""
import json
from collections import Counter

from harness import ROOT, kinds
from parts import ALIASES, BLOCK, SPANS, TINY, PartsCase


def finding(result, kind):
    return next(f for f in result["findings"] if f["kind"] == kind)


class Shares(PartsCase):
    def test_each_case_goes_to_one_shard_and_the_shares_are_equal(self):
        arguments = self.logged()
        asked = []
        for index in 1, 2:
            share, = self.shards(2, *arguments, only=[index])
            # A finding's example is asked once more, by itself.
            own = self.take_log()
            self.assertEqual(len(own), share["cases"] + len(share["findings"]))
            self.assertIn(len(set(own)), (SPANS // 2, SPANS // 2 + 1))
            self.assertEqual(share["shard"], {"index": index, "count": 2})
            asked += set(own)
        self.assertEqual((len(asked), len(set(asked))), (SPANS, SPANS))

        merged = self.merge("1.db", "2.db", status=1)
        clash = finding(merged, "not-distinct")
        self.assertEqual((clash["example"], clash["witness"], clash["repeats"]),
                         ("lte.riv.encode n_rb=50 start=49 length=1",
                          "lte.riv.encode n_rb=50 start=0 length=1", True))
        self.assertEqual((merged["shard"], merged["joined_shards"]), (None, 2))
        self.assertFalse((self.folder / "log").exists())

    def test_a_shard_gives_no_verdict(self):
        self.shards(2, *TINY, only=[1])
        self.assertNotIn("conformant", self.racheck("report", "--db", "1.db").stdout.lower())
        self.racheck("report", "--db", "1.db", "--format", "known", status=2)

    def test_a_shard_may_be_empty(self):
        self.assertEqual(self.shards(100, *TINY, only=[1])[0]["cases"], 0)

    def test_a_bad_shard_is_refused(self):
        for shard in "0/4", "5/4", "3", "1/0", "1/2/3", "a/b", "1/100001":
            self.refuses("K from 1 to N", "run", *TINY, "--shard", shard)


class SameAsUnsplit(PartsCase):
    def test_properties_of_every_form(self):
        seen = set()
        for fault, families, n_rb in [("nulls-not-skipped", "*.dist,*.vrb", 15),
                                      ("encoder-one-branch", "*.riv.encode,*.dl.type2", 15),
                                      ("common-rv-unwritten", "*.dci.unpack", 6)]:
            whole = self.same_in_shards(2, "--plugin", f"fault:{fault}", "--family", families,
                                        "--n-rb", n_rb)
            seen |= {kind for _, kind in kinds(whole)}
        self.assertLessEqual({"collision", "not-one-to-one", "round-trip", "omitted-output"}, seen)

    def test_what_a_scheme_lacks_by_design(self):
        whole = self.same_in_shards(2, "--plugin", "reference", "--family", "scheme.phich.first",
                                    "--n-rb", 6, "--depth", "exhaustive", status=0)
        self.assertEqual(kinds(whole, "warnings"), [("scheme.phich.first", "lacks-by-design")])

    def test_an_answer_file_with_undeclared_cases(self):
        self.same_in_shards(2, "--answers", ROOT / "runners/adapters/recordings/srsran.csv",
                            "--n-rb", 7)

    def test_known_failures_are_applied_to_the_whole(self):
        selection = "--family", "*.1c", "--n-rb", "7,9"
        faulty = "--plugin", "fault:gap-rounded-down", *selection
        self.check(*faulty, status=1)
        self.racheck("report", "--format", "known", "-o", "known.txt")
        whole = self.same_in_shards(2, *faulty, "--known", "known.txt", status=0)
        self.assertEqual(whole["verdict"], "conformant-except-known")
        whole = self.same_in_shards(2, "--plugin", "reference", *selection, "--known", "known.txt")
        self.assertEqual(kinds(whole), [("lte.dl.type2.1c", "stale-known")])

    def test_a_campaigns_known_entry_is_passed_over(self):
        (self.folder / "known.txt").write_text(
            "lte.dl.type2 n_rb=6 field=0 | wrong-answer | 6-110 | fuzz:12b1e6b9\n")
        whole = self.same_in_shards(2, *TINY, "--known", "known.txt", status=0)
        self.assertEqual(whole["verdict"], "conformant")


class AcrossBlocks(PartsCase):
    def test_every_clash_is_counted_once(self):
        a, b, c, d = (n * BLOCK + 100 for n in range(4))
        aliases = {
            a: d + 1,                                # with a right answer, in a later block
            d: a + 1,                                # in an earlier one
            a + 2: -2, c + 2: -2, c + 3: -2,         # wrong answers with each other
            b + 4: b + 5, d + 4: b + 5,              # within a block and outside it
            a + 6: c + 6, c + 6: a + 6,              # swapped, which is no clash
            a + 7: d + 7, d + 7: -1,                 # nor is the answer of a rejected field
            a + 8: d + 8, b + 8: d + 8, d + 8: -1,   # unless two take it
            c + 9: 0,                                # with the empty bitmap, which is optional
            b + 9: 2 * BLOCK - 9,                    # in a block that two shards share
        }
        self.env["ALIASES"] = " ".join(f"{field}={other}" for field, other in aliases.items())
        answers = Counter(aliases.get(field, field) for field in range(4 * BLOCK))
        del answers[-1]
        clash = finding(self.same_in_shards(3, *ALIASES), "not-distinct")
        self.assertEqual(clash["count"], sum(answers.values()) - len(answers))
        self.assertEqual((clash["example"], clash["witness"], clash["witness_answer"]),
                         (f"lte.dl.type0 n_rb=52 field={a}", f"lte.dl.type0 n_rb=52 field={d + 1}",
                          clash["actual_answer"]))
        self.assertIn("not-distinct", self.replay(clash))

    def test_a_count_that_is_cut_short_says_so(self):
        self.env["CLEAR"] = str(2 * BLOCK)
        whole = self.same_in_shards(2, *ALIASES)
        self.assertEqual(finding(whole, "wrong-answer")["count"], 2 * BLOCK)
        self.assertEqual(finding(whole, "not-distinct")["count"], BLOCK)
        self.assertIn("more of them may clash than are counted", json.dumps(whole["notes"]))
