"""The reference passes, and every planted fault is caught, in just the families that it affects."""
import json

from harness import Case, family, kinds

T0, T1, T2 = "lte.dl.type0", "lte.dl.type1", "lte.dl.type2"
DIST, C1, VRB = "lte.dl.type2.dist", "lte.dl.type2.1c", "lte.dl.vrb"
ENCODE, UL0, UL1, PHICH = "lte.riv.encode", "lte.ul.type0", "lte.ul.type1", "lte.phich"
MAPPED = [DIST, C1, VRB]

# fault: (a bandwidth where it shows, the first finding's kind, the families that fail there)
CAUGHT = {
    "short-rbg-whole": (15, "wrong-answer", [T0, UL1]),
    "short-rbg-dropped": (15, "wrong-answer", [T0, UL1]),
    "rbg-size-at-26": (26, "wrong-answer", [T0, T1, UL1]),
    "bitmap-lsb-first": (15, "wrong-answer", [T0, T1]),
    "slot1-not-copied": (6, "wrong-answer", [T0]),
    "output-not-cleared": (6, "wrong-answer", [T0]),
    "reserved-subset-accepted": (50, "accepted-invalid", [T1]),
    "shift-ignored": (15, "wrong-answer", [T1]),
    "subset-sizes-equal": (15, "wrong-answer", [T1]),
    "type1-aborts": (50, "crash", [T1]),
    "reserved-riv-accepted": (25, "accepted-invalid", [T2, DIST, C1, UL0]),
    "riv-branch-off-by-one": (6, "wrong-answer", [T2, DIST, C1, UL0]),
    "riv-against-n-vrb": (50, "rejected-valid", [DIST]),
    "encoder-threshold": (6, "wrong-answer", [ENCODE]),
    "encoder-one-branch": (6, "wrong-answer", [ENCODE]),
    "encoder-start-not-mirrored": (6, "wrong-answer", [ENCODE]),
    "riv-from-the-top": (6, "wrong-answer", [T2, DIST, C1, ENCODE, UL0]),
    "gap-rounded-down": (7, "wrong-answer", MAPPED),
    "gap-table-short": (100, "wrong-answer", MAPPED),
    "gap2-wrong-unit": (50, "wrong-answer", MAPPED),
    "n-rb-for-n-vrb": (50, "wrong-answer", MAPPED),
    "nulls-not-skipped": (50, "wrong-answer", MAPPED),
    "odd-slot-loses-unit": (50, "wrong-answer", MAPPED),
    "slots-swapped": (6, "wrong-answer", MAPPED),
    "single-vrb-does-not-hop": (6, "wrong-answer", [DIST]),
    "vrb-limit-unchecked": (15, "accepted-invalid", [DIST, VRB]),
    "step-at-50": (50, "wrong-answer", [C1]),
    "steps-from-gap1": (50, "wrong-answer", [C1]),
    "width-from-gap2": (50, "wrong-answer", [C1]),
    "clusters-from-zero": (6, "wrong-answer", [UL1]),
    "cluster-end-included": (6, "wrong-answer", [UL1]),
    "pusch-size-per-cluster": (9, "rejected-valid", [UL1]),
    "reserved-index-accepted": (6, "accepted-invalid", [UL1]),
    "reserved-index-loops": (6, "hang", [UL1]),
    "groups-rounded-down": (25, "wrong-answer", [PHICH]),
    "groups-not-doubled": (6, "wrong-answer", [PHICH]),
    "sequences-not-halved": (6, "wrong-answer", [PHICH]),
    "i-phich-ignored": (6, "wrong-answer", [PHICH]),
    "sequence-ignores-prb": (6, "wrong-answer", [PHICH]),
    "cyclic-shift-permuted": (6, "wrong-answer", [PHICH]),
}

# property: (fault, family, bandwidth) for which no other property fails
ALONE = {
    "out-of-band": ("short-rbg-whole", T0, 15),
    "slot-count": ("slot1-not-copied", T0, 6),
    "not-distinct": ("short-rbg-dropped", T0, 15),
    "not-one-to-one": ("odd-slot-loses-unit", VRB, 50),
    "collision": ("single-vrb-does-not-hop", DIST, 6),
    "round-trip": ("encoder-threshold", f"{ENCODE},{T2}", 6),
    "i-phich-collision": ("i-phich-ignored", PHICH, 6),
    "prb-collision": ("sequence-ignores-prb", PHICH, 6),
}

# Wrong answers that real stacks have given, which the planted faults must give too.
SEEN_IN_THE_WILD = [
    ("reserved-subset-accepted", f"{T1} n_rb=50 field=106496", "slot0=9 slot1=9"),
    ("reserved-riv-accepted", f"{T2} n_rb=25 field=325", "slot0=0-13 slot1=0-13"),
    ("gap-rounded-down", f"{DIST} n_rb=7 gap=1 field=0", "slot0=0 slot1=3"),
    ("gap2-wrong-unit", f"{DIST} n_rb=50 gap=2 field=1", "slot0=24 slot1=33"),
    ("riv-against-n-vrb", f"{DIST} n_rb=50 gap=1 field=299", "a rejection"),
    ("n-rb-for-n-vrb", f"{VRB} n_rb=50 gap=1 vrb=1", "prb0=15 prb1=42"),
    ("short-rbg-whole", f"{T0} n_rb=15 field=1", "slot0=14-15 slot1=14-15"),
    ("groups-not-doubled", f"{PHICH} n_rb=6 ng6=1 ext_cp=1 lowest_prb=0 n_dmrs=0 i_phich=1",
     "group=1 seq=0"),
]


class Faults(Case):
    def listed(self, *options):
        return json.loads(self.racheck("list", "--json", *options).stdout)

    def test_correct_implementations_raise_no_alarm(self):
        planned = {entry["name"]: entry["cases"] for entry in self.listed()["families"]}
        for plugin in "reference", "fault:none":
            result = self.check("--plugin", plugin, "--strict")
            self.assertEqual((result["verdict"], result["findings"], result["warnings"]),
                             ("conformant", [], []))
            self.assertEqual({e["name"]: e["cases"] for e in result["families"]}, planned)
            for entry in result["families"]:
                self.assertTrue(all(p["cases"] > 0 for p in entry["properties"]), entry)

    def test_every_fault_is_caught(self):
        self.assertEqual([f["name"] for f in self.listed("--faults")["faults"]], list(CAUGHT))
        for fault, (n_rb, kind, families) in CAUGHT.items():
            with self.subTest(fault):
                result = self.check("--plugin", f"fault:{fault}", "--n-rb", n_rb, "--strict",
                                    "--timeout", 1 if kind == "hang" else 30, status=1)
                self.assertEqual(result["findings"][0]["kind"], kind)
                self.assertEqual([e["name"] for e in result["families"] if e["status"] == "fail"],
                                 families)
                self.assertIs(result["findings"][0]["repeats"], fault != "output-not-cleared")

    def test_each_property_fails_by_itself(self):
        properties = {p["kind"] for f in self.listed()["families"] for p in f["properties"]}
        self.assertEqual(properties | {"out-of-band"}, set(ALONE))
        for kind, (fault, families, n_rb) in ALONE.items():
            with self.subTest(kind):
                result = self.check("--plugin", f"fault:{fault}", "--family", families,
                                    "--n-rb", n_rb, status=1)
                self.assertEqual([k for _, k in kinds(result)], ["wrong-answer", kind])
                for finding in result["findings"]:
                    self.assertIn(f"FAIL      {finding['kind']}:", self.replay(finding))

    def test_faults_give_the_wrong_answers_of_real_stacks(self):
        for fault, case, actual in SEEN_IN_THE_WILD:
            with self.subTest(fault):
                done = self.racheck("replay", "--plugin", f"fault:{fault}", "--strict", case,
                                    status=1)
                self.assertIn(f"  actual    {actual}\n", done.stdout)

    def test_a_mistake_in_both_directions_passes_the_round_trip_but_not_the_vectors(self):
        result = self.check("--plugin", "fault:riv-from-the-top", "--family", f"{T2},{ENCODE}",
                            "--n-rb", 25, status=1)
        self.assertEqual(kinds(result), [(T2, "wrong-answer"), (ENCODE, "wrong-answer")])

    def test_a_decoders_fault_is_not_blamed_on_the_encoder(self):
        faulty = "--plugin", "fault:riv-branch-off-by-one", "--n-rb", 25
        result = self.check(*faulty, "--family", f"{T2},{ENCODE}", status=1)
        self.assertEqual(kinds(result)[-1], (T2, "round-trip"))
        self.assertIn("FAIL      round-trip:", self.replay(result["findings"][-1]))
        self.assertEqual(family(result, ENCODE)["status"], "pass")

        alone = family(self.check(*faulty, "--family", ENCODE), ENCODE)
        self.assertEqual({p["kind"]: p["cases"] for p in alone["properties"]},
                         {"not-distinct": 325, "round-trip": 0})

    def test_a_riv_that_no_decoder_could_take_replays_as_a_round_trip(self):
        result = self.check("--plugin", "fault:encoder-threshold", "--n-rb", 7, status=1)
        self.assertIsNone(result["findings"][-1]["witness"])
        self.assertIn("FAIL      round-trip:", self.replay(result["findings"][-1]))

    def test_a_fault_that_needs_earlier_cases_says_so(self):
        result = self.check("--plugin", "fault:output-not-cleared", "--family", T0, "--n-rb", 6,
                            status=1)
        self.assertIs(result["findings"][0]["repeats"], False)
        self.assertIn("depends on earlier cases", self.racheck("report").stdout)
        self.racheck("replay", "--plugin", "fault:output-not-cleared",
                     f"{T0} n_rb=6 field=1", f"{T0} n_rb=6 field=2", status=1)

    def test_one_case_replayed_twice_does_not_clash_with_itself(self):
        case = f"{T0} n_rb=6 field=1"
        self.assertEqual(self.racheck("replay", "--plugin", "reference", case, case)
                         .stdout.count("  pass\n"), 2)
