"""Answer files: recording them, and reading them as people save them."""
import csv
import io

from harness import BUILD, ROOT, Case, family, kinds

T0, T2, DIST = "lte.dl.type0", "lte.dl.type2", "lte.dl.type2.dist"
FAULTY = "--plugin", "fault:gap-rounded-down", "--family", f"{T0},{DIST},lte.dl.vrb", "--n-rb", 7


def essence(result):
    keys = "family", "kind", "count", "example", "expected", "actual", "witness", "fingerprint"
    return ([[finding[key] for key in keys] for finding in result["findings"] + result["warnings"]],
            [(e["name"], e["cases"], e["failed"], e["properties"], e["outputs"])
             for e in result["families"] if e["cases"]])


def to_csv(rows, **options):
    text = io.StringIO()
    csv.writer(text, **{"lineterminator": "\n", **options}).writerows(rows)
    return text.getvalue()


def as_list(cell, separator):
    if not cell.startswith("0x"):
        return cell
    return separator.join(str(k) for k in range(7) if int(cell, 16) >> k & 1)


class Answers(Case):
    def judge(self, content, *options, status):
        data = content.encode() if isinstance(content, str) else content
        (self.folder / "a.csv").write_bytes(data)
        return self.check("--answers", "a.csv", *options, status=status)

    def recorded(self, *arguments):
        return self.racheck("record", *arguments).stdout

    def right_rows(self):
        text = self.recorded("--plugin", "reference", "--family", T2, "--n-rb", 6)
        return [line for line in text.splitlines() if line[0] != "#"]

    def test_a_recording_is_judged_as_the_implementation_is(self):
        for fault, families, n_rb in [
            ("fault:encoder-start-not-mirrored", f"{T2},lte.riv.encode", 6),
            ("fault:riv-branch-off-by-one", f"{T2},*.1c", 25),
            ("fault:nulls-not-skipped", "lte.dl.vrb", 50),
            ("reference", "*pack,*.timing,lte.dl.type1.encode", 17),
        ]:
            arguments = "--plugin", fault, "--family", families, "--n-rb", n_rb
            status = int(fault != "reference")
            direct = self.check(*arguments, status=status)
            for form in "csv", "jsonl":
                with self.subTest(fault=fault, form=form):
                    result = self.judge(self.recorded(*arguments, "--format", form), status=status)
                    self.assertEqual(essence(result), essence(direct))
                    self.assertEqual(result["implementation"]["name"], fault)
                    for finding in result["findings"]:
                        self.assertIn(finding["kind"], self.replay(finding))

    def test_crashes_and_undeclared_cases_are_recorded(self):
        self.env["UNRULY"] = "segv"
        text = self.recorded("--plugin", BUILD / "test_unruly.so", "--n-rb", 25)
        self.assertEqual(kinds(self.judge(text, status=1)), [("lte.riv.encode", "crash")])
        result = self.judge(self.recorded("--plugin", BUILD / "test_abi1.so"), status=0)
        self.assertEqual((result["cases"], result["skipped"]), (60, 0))

    def test_files_as_people_save_them(self):
        clean = self.recorded(*FAULTY)
        rows = list(csv.reader(line for line in clean.splitlines() if line[0] != "#"))
        head, body = rows[0], rows[1:]
        noted = to_csv([head + ["Prüfer"]] + [row + ["Müller – “ok”\nline 2"] for row in body])
        expected = essence(self.judge(clean, status=1))
        for name, content in {
            "byte-order mark": to_csv(rows).encode("utf-8-sig"),
            "UTF-16": noted.encode("utf-16"),
            "UTF-16BE, no mark": noted.encode("utf-16-be"),
            "UTF-32": noted.encode("utf-32"),
            "Windows-1252": noted.encode("cp1252"),
            "semicolons, CRLF": "sep=;\r\n" + to_csv(rows, delimiter=";", lineterminator="\r\n"),
            "tabs, CR": to_csv(rows, delimiter="\t", lineterminator="\r").rstrip("\r"),
            "capitals, quotes": to_csv(rows, quoting=csv.QUOTE_ALL).upper(),
            "spaces": to_csv([f" {cell}\u00a0" for cell in row] for row in rows),
            "title, blank rows": 'Bench 3, "B\n,,\n\n' + to_csv(rows).replace("\n", "\n,,,\n\n"),
            "any order": to_csv(row[::-1] for row in [head] + body[::-1]),
            "joined, with repeats": clean + "\ufeff" + clean,
            "joined, with other columns": (to_csv(rows[:50]) + to_csv(
                (row[::-1] for row in [head] + rows[50:]), delimiter=";")),
            "headings in a comment too": "# " + ", ".join(head[::-1]) + "\n" + clean,
            "headings only in a comment": "# " + to_csv(rows),
            "decimals": to_csv([c + ".0" if c.isdigit() else c for c in row] for row in rows),
            "NumPy": to_csv([f"{int(c):.18e}" if c.isdigit() else c for c in row] for row in rows),
            "lists": to_csv([as_list(cell, ",") for cell in row] for row in rows),
            "lists with spaces": to_csv([as_list(cell, " ") for cell in row] for row in rows),
        }.items():
            with self.subTest(name):
                self.assertEqual(essence(self.judge(content, status=1)), expected)

    def test_ranges_and_spreadsheet_text(self):
        rows = self.right_rows()
        for prbs in "1-2", "1 \u2013 2", "[1;2]", "'0x6", '"=""1-2"""', "1..2":
            rows[1 + 7] = f"{T2},6,7,FALSE,{prbs},0X06"
            self.assertEqual(self.judge("\n".join(rows), status=0)["cases"], 32)

    def test_a_missing_answer_is_never_a_pass(self):
        rows = self.right_rows()
        for content in rows[:8] + rows[9:], rows[:8] + [f"{T2},6,7"] + rows[9:]:
            result = self.judge("\n".join(content), status=1)
            self.assertEqual([(f["kind"], f["example"]) for f in result["findings"]],
                             [("missing", f"{T2} n_rb=6 field=7")])
            self.assertEqual((result["cases"], family(result, T2)["coverage"]), (31, "partial"))
            self.replay(result["findings"][0])
        result = self.judge("\n".join(rows), "--n-rb", "6,7", "--family", f"{T0},{T2}", status=1)
        self.assertEqual([f["count"] for f in result["findings"]], [64 + 128, 32])
        questions = self.racheck("export", "--format", "csv", "--questions", "--n-rb", 6,
                                 "--family", T2).stdout
        self.assertIn("has no answers", self.judge(questions, status=2)["error"])

    def test_rows_that_are_not_judged_are_counted(self):
        rows = self.right_rows() + [f"{T2},7,0,1"]
        self.assertIn("1 case was in the file but not judged",
                      self.judge("\n".join(rows), "--n-rb", 6, status=0)["notes"][0])

    def test_mistakes_are_named_with_their_place(self):
        rows = self.right_rows()
        for row, message in [
            (f"{T2},6,7,0,0x6,0x7", f"{T2} n_rb=6 field=7 conflicts with the one on line 9"),
            (f"{T2},6,7,0,02-Jan,0x6", 'slot0 (column 5) is "02-jan"; a spreadsheet has probably'),
            (f"{T2},6,7,0,0x6,2026-01-02", "into a date"),
            (f"{T2},6,7,0,0x6,1/2/2026", "into a date"),
            (f"{T2},6,7,0,0x6,46024", "serial number"),
            (f"{T2},6,7,0,0x6,1.2", "taken a list for a number"),
            (f"{T2},6,1.2E+07,0,0x6,0x6", 'field (column 3) is "1.2e+07"; a spreadsheet has'),
            (f"{T2},6,1.000,0,0x6,0x6", "thousands or a decimal separator"),
            (f"{T2},6,7.5,0,0x6,0x6", "must be a whole number"),
            (f"{T2},6,7,0,#NAME?,0x6", "error mark"),
            (f"{T2},6,7,0,1,2,1,2,3", "put a list with commas in quotes"),
            (f"{T2},6,7,maybe", "reject (column 4)"),
            (f"{T2},6,32,1", "it must be 0..31"),
            (f"{T2},6,,1", 'no value is given for "field"'),
            ("lte.dl.typ2,6,7,1", f"the nearest is {T2}"),
            ("x" * 5000, "limit of 4096 bytes"),
            ("x," * 40000, "limit of 65536 bytes"),
            (f"{T2},6,7,0,0x6,0x6,,family,n_rb,rejected", "none named reject"),
            ("a\0b", "zero byte"),
        ]:
            with self.subTest(row[:40]):
                error = self.judge("\n".join(rows + [row]), status=2)["error"]
                self.assertTrue(error.startswith("a.csv:34: "), error)
                self.assertIn(message, error)

    def test_what_could_be_misread_is_refused_or_noted(self):
        head, row = "family,n_rb,field,reject,slot0,slot1,note", f"{T2},6,7,0,0x6,0x6"
        for content, message in [
            (f'{head}\n{row},"retest\n{T2},6,7,1\n{row},"ok"\n', "quote on line 2 is not closed"),
            (f"{head}\n{T2},6,5,0,5?0,5".replace(",", ";").replace("?", ","), "decimal comma"),
        ]:
            self.assertIn(message, self.judge(content, status=2)["error"])
        self.assertIn("were ignored: `note`", self.judge(f"{head}\n{row}", status=1)["notes"][0])
        reply = f'{{"family":"{T2}","n_rb":6,"field":0,"slot0":[0],"slot1":[0],"unsupported":true}}'
        self.assertIn((T2, "unsupported"), kinds(self.judge(reply, status=1)))

    def test_a_recording_holds_no_formula_and_is_an_error_if_cut_short(self):
        greeting = f'{{"racheck":1,"name":"a,=1+1;@x","families":["{T2}"]}}'
        done = self.racheck("record", "--exec", f"echo '{greeting}'", "--n-rb", 6, status=2)
        self.assertIn("# name: a, =1+1; @x\n", done.stdout)
        self.assertIn("12 cases were skipped", done.stderr)

    def test_files_that_are_not_answers(self):
        for content, message in [("", "no headings"), ("a,b\n" * 500, "a.csv:100: "),
                                 (b"PK\3\4....", "save the sheet as CSV"),
                                 ('family,n_rb\n"x\n', "quote on line 2 is not closed"),
                                 ('family,n_rb\n"' + "x\n" * 99999, "a.csv:32769: "),
                                 ("family,n_rb,Reject,reject\n", "both named reject"),
                                 ('{"family":\n', "a.csv:1: each line must be one JSON object")]:
            self.assertIn(message, self.judge(content, status=2)["error"])
        self.refuses("limit", "run", "--answers", self.endless_line())
        self.refuses("No such file", "run", "--answers", "none.csv")

    def endless_line(self):
        with open(self.folder / "endless", "wb") as file:
            file.write(b"x" * 10**5)
            file.truncate(10**11)
        return "endless"

    def test_the_recording_of_srsran_shows_its_faults(self):
        path = ROOT / "runners/adapters/recordings/srsran.csv"
        result = self.check("--answers", path, status=1)
        self.assertIn("1fab3df86", result["implementation"]["version"])
        self.assertEqual((result["findings"][0]["example"], result["findings"][0]["actual"]),
                         (f"{DIST} n_rb=7 gap=1 field=0", "slot0=0 slot1=3"))
        self.assertEqual(result["skipped"], 0)
        self.assertLess(path.stat().st_size, 300000)
