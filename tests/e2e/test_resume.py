"""An interrupted run goes on where it stopped, unless the implementation has changed."""
import os
import shutil
import signal

from harness import BUILD, shared_vectors, wait_until
from parts import ALIASES, BLOCK, SPANS, TYPE0, PartsCase, essence


class Resume(PartsCase):
    def start_stuck(self, arguments, **env):
        self.env.update({name: str(value) for name, value in env.items()})
        process = self.start("run", *arguments, "--jobs", 1, "--vectors", shared_vectors())
        for name in env:
            del self.env[name]
        wait_until(lambda: (self.folder / "stopped").exists() or process.poll() is not None)
        (self.folder / "stopped").rmdir()
        return process

    def interrupt(self, *arguments, **env):
        process = self.start_stuck(arguments, **env)
        process.terminate()
        self.finish(process, 2)

    def checkpoints(self):
        return self.sql("racheck.db", "SELECT * FROM checkpoints")

    def test_within_a_block_and_only_the_rest_is_asked(self):
        arguments = self.logged()
        whole = self.check(*arguments, "--db", "whole.db", status=1)
        everything = self.take_log()[:SPANS]
        self.interrupt(*arguments, STOP_AFTER=300)
        (_, done), = self.checkpoints()
        self.assertTrue(0 < done <= 300)

        resumed = self.check(*arguments, status=1)
        self.assertEqual(essence(resumed), essence(whole))
        self.assertEqual(resumed["resumed_cases"], done)
        self.assertEqual(self.take_log()[300:-len(whole["findings"])], everything[done:])
        self.assertEqual(self.checkpoints(), [])

    def test_after_a_kill_and_again_after_an_interrupt(self):
        self.env["ALIASES"] = f"5={3 * BLOCK + 5} 6=-2 {BLOCK + 6}=-2 {3 * BLOCK + 6}=-2"
        arguments = *ALIASES, "--timeout", 600
        process = self.start_stuck(arguments, STOP_AT=BLOCK + 9)
        whole = self.check(*arguments, "--db", "whole.db", status=1)
        wait_until(self.checkpoints)
        # A run that is under way is not an interrupted one.
        self.assertEqual(self.check(*arguments, status=1)["resumed_cases"], 0)
        process.kill()
        self.finish(process, -signal.SIGKILL)

        self.interrupt(*arguments, STOP_AT=3 * BLOCK)
        self.assertEqual(self.checkpoints(), [(3, 3 * BLOCK)])
        self.env["STOP_AT"] = "9"
        self.assertEqual(essence(self.check(*arguments, status=1)), essence(whole))

    def test_a_shard(self):
        arguments = self.logged()
        self.shards(2, *arguments, only=[2])
        self.interrupt(*arguments, "--shard", "1/2", "--db", "1.db", STOP_AFTER=300)
        self.refuses("1.db has not finished", "merge", "1.db", "2.db")
        self.assertGreater(self.shards(2, *arguments, only=[1])[0]["resumed_cases"], 0)
        self.assertEqual(essence(self.merge("1.db", "2.db", status=1)),
                         essence(self.check(*arguments, status=1)))

    def refuses_to_resume(self, why, *arguments):
        before = (self.folder / "racheck.db").read_bytes()
        message = self.racheck("run", *arguments, "--vectors", shared_vectors(), status=2).stderr
        self.assertIn(why, message)
        self.assertIn("--fresh", message)
        self.assertEqual((self.folder / "racheck.db").read_bytes(), before)

    def test_not_with_another_version_command_or_script(self):
        arguments = self.logged()
        self.interrupt(*arguments, STOP_AFTER=300)
        self.env["VERSION"] = "2"
        self.refuses_to_resume('version is "2", not "1"', *arguments)
        del self.env["VERSION"]
        self.refuses_to_resume("command is", "--exec", f"{arguments[1]} fast", *arguments[2:])
        with open(self.folder / "logged.py", "a") as script:
            script.write("# changed\n")
        self.refuses_to_resume("file logged.py is not the same", *arguments)

        self.assertEqual(self.check(*arguments, "--fresh", status=1)["resumed_cases"], 0)
        self.assertEqual(self.checkpoints(), [])

    def test_not_with_a_script_that_was_edited_behind_a_wrapper_while_it_ran(self):
        _, command, *selection = self.logged()
        (self.folder / "start.sh").write_text(command)
        arguments = "--exec", "sh start.sh", *selection
        process = self.start_stuck(arguments, STOP_AFTER=300)
        script = self.folder / "logged.py"
        script.write_text("# changed\n" + script.read_text())
        process.terminate()
        self.finish(process, 2)
        self.refuses_to_resume("file logged.py is not the same", *arguments)

    def test_not_with_another_plugin_or_library(self):
        self.shell(f"echo 'int unused;' | cc -shared -x c - -o libphy.so; cc -shared -o thin.so "
                   f"-Wl,--no-as-needed,-rpath,$PWD,-rpath,{BUILD} -L. -lphy "
                   f"-L{BUILD} -l:test_aliases.so")
        arguments = "--plugin", "thin.so", *TYPE0
        self.interrupt(*arguments, STOP_AT=BLOCK)
        for name, why in ("libphy.so", "file libphy.so is not"), ("thin.so", "digest of the"):
            shutil.copy(self.folder / name, self.folder / "kept")
            with open(self.folder / name, "ab") as library:
                library.write(b"\0")
            self.refuses_to_resume(why, *arguments)
            os.replace(self.folder / "kept", self.folder / name)
        self.assertEqual(self.check(*arguments)["resumed_cases"], BLOCK)

    def test_not_from_a_damaged_checkpoint_and_not_for_another_task(self):
        self.interrupt(*ALIASES, STOP_AT=BLOCK)
        self.assertEqual(self.check(*ALIASES, "--strict")["resumed_cases"], 0)
        self.sql("racheck.db",
                 "UPDATE run_state SET progress = json_set(progress, '$.complete', 4)")
        self.refuses_to_resume("damaged", *ALIASES)
