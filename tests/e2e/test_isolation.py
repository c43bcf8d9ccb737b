"""Implementations that crash, hang or break the protocol."""
import json
import os
import shlex
import signal
import sys

from harness import BUILD, ROOT, Case, family, kinds, shared_vectors, wait_until

ENCODE = "lte.riv.encode"
CULPRIT = f"{ENCODE} n_rb=25 start=7 length=3"
PLUGIN = "--plugin", BUILD / "test_unruly.so"


def adapter(*arguments):
    script = ROOT / "tests/fixtures/unruly.py"
    return "--exec", shlex.join([sys.executable, "-S", str(script), *map(str, arguments)])


def is_running(pid):
    return os.path.exists(f"/proc/{pid}")


class Pinning(Case):
    def start_pinning(self, implementation, kind, *options):
        return self.start("run", *implementation, "--n-rb", "24-26", "--vectors", shared_vectors(),
                          "--timeout", 1 if kind == "hang" else 30, "--json", *options)

    def pinned(self, implementation, kind, actual):
        return self.finish_pinning(self.start_pinning(implementation, kind), kind, actual)

    def finish_pinning(self, process, kind, actual):
        """One case fails, it is the right one, and all the others were still judged."""
        result = json.loads(self.finish(process, 1).stdout)
        self.assertEqual(kinds(result), [(ENCODE, kind)])
        finding = result["findings"][0]
        self.assertEqual((finding["example"], finding["count"], finding["repeats"]),
                         (CULPRIT, 1, True))
        self.assertIn(actual, finding["actual"])
        self.assertEqual((result["cases"], result["failed"]), (300 + 325 + 351, 1))
        return finding

    def test_plugin(self):
        for mode, kind, actual in [
            ("segv", "crash", "signal 11"),
            ("overrun", "crash", "signal 11"),
            ("underrun", "crash", "signal 6"),
            ("kill-group", "crash", "signal 9"),
            ("exit", "exit", "status 0"),
            ("status", "malformed", "status -1"),
            ("unset", "malformed", "field=unset"),
            ("unsupported", "unsupported", "unsupported"),
        ]:
            with self.subTest(mode):
                self.env["UNRULY"] = mode
                self.pinned(PLUGIN, kind, actual)

    def test_process(self):
        for mode, kind, actual in [
            ("segv", "crash", "signal 11"),
            ("exit", "exit", "status 0"),
            ("garbage", "malformed", "`oops \\x1b[2J`"),
            ("endless", "malformed", "longer than 65536 bytes"),
            ("twice", "malformed", "more than one line"),
            ("slow-twice", "malformed", "more than one line"),
            ("abort-after", "crash", "an answer, and then"),
            ("debug-late", "malformed", "`debug"),
            ("debug-before", "malformed", "`debug`"),
            ("debug-after", "malformed", "`debug`"),
            ("unsupported", "unsupported", "unsupported"),
        ]:
            with self.subTest(mode):
                self.pinned(adapter(mode), kind, actual)

    def test_a_missing_flush_is_named(self):
        self.env.pop("PYTHONUNBUFFERED", None)
        result = self.check(*adapter("unflushed"), "--n-rb", 6, "--timeout", 0.3, status=1)
        self.assertIn("flushes each line", result["findings"][0]["actual"])

    def test_trouble_that_takes_a_wait(self):
        """These run side by side, since they mostly sleep."""
        runs = []
        for mode, implementation, kind, actual in [
            ("hang", PLUGIN, "hang", "within 1 s"),
            ("flood", PLUGIN, "hang", "within 1 s"),
            ("hang", adapter("hang"), "hang", "no reply"),
            ("silent", adapter("silent"), "hang", "no reply"),
            ("trickle", adapter("trickle"), "hang", "no line end"),
            ("close", ("--exec", "exec " + adapter("close")[1]), "exit", "still running"),
        ]:
            self.env["UNRULY"] = mode
            process = self.start_pinning(implementation, kind, "--db", f"{len(runs)}.db")
            runs.append((process, kind, actual))
        for process, kind, actual in runs:
            with self.subTest(process.args):
                self.finish_pinning(process, kind, actual)

    def test_standard_error_comes_with_the_finding(self):
        self.env["UNRULY"] = "abort"
        finding = self.pinned(PLUGIN, "crash", "signal 6")
        self.assertEqual(finding["adapter_output"], "earlier line\nbad \\x1b[31mspan\n")
        finding = self.pinned(adapter("raise"), "exit", "status 1")
        self.assertIn("stderr    ValueError: bad span", self.replay(finding))

    def test_a_cxx_exception_is_a_crash(self):
        result = self.check("--plugin", BUILD / "test_cxx.so", "--n-rb", "6-8", status=1)
        self.assertEqual(result["implementation"]["name"], "c++")
        self.assertEqual([(f["kind"], f["count"], f["example"]) for f in result["findings"]],
                         [("crash", 1, f"{ENCODE} n_rb=7 start=6 length=1")])

    def test_noise_is_not_a_failure(self):
        self.assertEqual(self.check(*adapter("stderr"), "--n-rb", 25)["notes"], [])
        self.env["UNRULY"] = "print"
        notes = self.check(*PLUGIN, "--n-rb", 25)["notes"]
        self.assertIn('wrote to standard output', notes[0])
        self.assertIn('  log       {"reject":true}\n',
                      self.racheck("replay", *PLUGIN, CULPRIT).stdout)

    def test_trouble_after_the_last_answer(self):
        self.env["UNRULY"] = "abort-at-end"
        for implementation, kind in [(PLUGIN, "crash"), (adapter("abort-at-end"), "crash"),
                                     (adapter("farewell", '{"field":0}'), "malformed")]:
            result = self.check(*implementation, "--n-rb", 25, status=1)
            self.assertEqual(kinds(result), [(ENCODE, kind)])
            self.assertIn("at the end of its input", result["findings"][0]["actual"])
        self.assertIn("a reply too many", self.replay(result["findings"][0]))
        for implementation, note in [(adapter("farewell", "$finish"), "wrote `$finish`"),
                                     (adapter("status-at-end"), "status 7")]:
            self.assertIn(note, self.check(*implementation, "--n-rb", 25)["notes"][0])

    def test_a_failure_stands_if_the_adapter_then_will_not_start(self):
        result = self.check("--exec", f"mkdir held && {adapter('segv')[1]}", "--n-rb", 25,
                            "--jobs", 1, status=1)
        self.assertEqual(kinds(result), [(ENCODE, "crash")])
        self.assertIn("cannot start another copy", result["error"])
        self.assertGreater(result["skipped"], 0)

    def test_the_timeout_is_for_one_case_not_for_a_batch(self):
        self.env["UNRULY"] = "slow"
        self.assertEqual(self.check(*PLUGIN, "--n-rb", 6, "--timeout", 1)["cases"], 21)

    def test_a_failure_that_no_single_case_causes_is_named_as_such(self):
        result = self.check(*adapter("tired"), "--n-rb", 25, status=1)
        self.assertEqual([(f["kind"], f["repeats"]) for f in result["findings"]], [("exit", False)])
        self.assertEqual(result["cases"], 325)


class Budget(Case):
    def test_endless_crashes_end_and_every_bandwidth_is_still_tried(self):
        self.env["UNRULY"] = "segv-mostly"
        result = self.check(*PLUGIN, "--jobs", 1, status=1)
        crashes = 200 + 95
        self.assertEqual((result["findings"][0]["count"], result["findings"][0]["n_rb"]),
                         (crashes, "6-110"))
        entry = family(result, ENCODE)
        self.assertEqual((entry["cases"], entry["skipped"], entry["coverage"]),
                         (crashes + 105, 227485, "partial"))
        self.assertIn("227,485 cases were skipped", result["notes"][0])

    def test_an_implementation_that_never_replies_is_left_soon(self):
        self.env["UNRULY"] = "segv-always"
        result = self.check(*PLUGIN, "--jobs", 1, status=1)
        self.assertEqual((result["cases"], result["findings"][0]["n_rb"]), (30, "6-16"))

    def test_endless_hangs_end(self):
        self.env["UNRULY"] = "hang-always"
        result = self.check(*PLUGIN, "--jobs", 1, "--timeout", 0.1, status=1)
        self.assertEqual((result["cases"], result["skipped"]), (6, 227885 - 6))

    def test_endless_garbage_ends(self):
        result = self.check(*adapter("garbage-always"), "--n-rb", 25, status=1)
        self.assertEqual((result["cases"], result["skipped"]), (20, 305))


class Starting(Case):
    def never_starts(self, message, *implementation):
        result = self.check(*implementation, "--n-rb", 25, status=2)
        self.assertEqual((result["verdict"], result["findings"]), ("error", []))
        self.assertIn(message, result["error"])
        self.assertFalse((self.folder / "racheck.db").exists())

    def test_process(self):
        self.never_starts("not found", "--exec", "no-such-adapter")
        self.never_starts("an exit with status 0", "--exec", "true")
        self.never_starts("`hello` is not a JSON object", "--exec", "echo hello")
        for change, message in [
            ({"racheck": 2}, "protocol version 2"),
            ({"racheck": None}, "must be a greeting"),
            ({"families": ENCODE}, "a list of names"),
            ({"families": []}, "nothing to test"),
            ({"families": ["lte.riv.encod"]}, f"the nearest is {ENCODE}"),
            ({"n_rb": "6-110"}, "a list of bandwidths"),
            ({"n_rb": [6, 15]}, "at 6,15 RBs"),
            ({"version": 3}, "must be a string"),
        ]:
            self.never_starts(message, *adapter("greeting", json.dumps(change)))

    def test_plugin(self):
        (self.folder / "text.so").write_text("not a library\n" * 10)
        self.never_starts("No such file", "--plugin", "missing.so")
        self.never_starts("invalid ELF header", "--plugin", "text.so")
        self.never_starts("no such planted fault", "--plugin", "fault:nope")
        with open("/proc/self/maps") as maps:
            libc = next(line.split()[-1] for line in maps if "/libc.so" in line)
        self.never_starts("does not export racheck_plugin_init", "--plugin", libc)
        for mode, message in ("segv-on-load", "signal 11"), ("give-up", "no licence server"):
            self.env["UNRULY"] = mode
            self.never_starts(message, *PLUGIN)
        for claim, message in ("abi", "ABI version 999"), ("size", "structs for lte.dl.type0"):
            self.env["CLAIM"] = claim
            self.never_starts(message, "--plugin", BUILD / "test_abi1.so")

    def test_an_implementation_that_changes_during_the_run_gets_no_verdict(self):
        result = self.check(*adapter("changing"), "--jobs", 2, status=2)
        self.assertEqual(result["verdict"], "incomplete")
        self.assertIn("have changed", result["error"])


class Children(Case):
    def pids(self):
        path = self.folder / "pids"
        return path.read_text().split() if path.exists() else []

    def start_hanging(self, **options):
        process = self.start("run", *adapter("children-hang", "pids"), "--n-rb", 25, "--timeout",
                             600, "--vectors", shared_vectors(), "--json", **options)
        wait_until(lambda: len(self.pids()) == 3 and (self.folder / "racheck.db").exists()
                   and self.sql("racheck.db", "SELECT 1 FROM sqlite_schema")
                   and self.sql("racheck.db", "SELECT 1 FROM runs"))
        self.assertTrue(all(map(is_running, self.pids())))
        return process

    def test_none_outlives_a_run(self):
        for mode, status in ("children", 0), ("children-exit", 1), ("children-hang", 1):
            timeout = 0.2 if mode == "children-hang" else 30
            self.check(*adapter(mode, "pids"), "--n-rb", 25, "--timeout", timeout, status=status)
            self.assertGreaterEqual(len(self.pids()), 3)
            self.assertEqual([pid for pid in self.pids() if is_running(pid)], [])

    def test_none_outlives_an_interrupt_and_the_run_is_stored_as_incomplete(self):
        process = self.start_hanging()
        process.terminate()
        result = json.loads(self.finish(process, 2).stdout)
        self.assertEqual((result["verdict"], result["error"], result["findings"]),
                         ("incomplete", "interrupted", []))
        self.assertEqual([pid for pid in self.pids() if is_running(pid)], [])

    def test_none_outlives_a_kill_and_the_run_reads_as_incomplete(self):
        process = self.start_hanging(start_new_session=True)
        os.killpg(process.pid, signal.SIGKILL)
        self.finish(process, -signal.SIGKILL)
        wait_until(lambda: not any(map(is_running, self.pids())))
        self.assertIn("INCOMPLETE", self.racheck("report").stdout)
