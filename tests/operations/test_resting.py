"""A command that only reads answers without starting the embedded PostgreSQL, but never from a stale cache."""
import json
import shutil
import signal
import subprocess

from harness import EN_ZH, ENVIRONMENT, SAMPLES, OperatorTest, wait_for


class Resting(OperatorTest):
    def setUp(self):
        super().setUp()
        self.data = self.store()
        self.data.run("import", "-m", "main", *EN_ZH, SAMPLES)
        self.postgres_folder = self.data.folder / "postgres"

    def starts(self):
        return (self.data.folder / "postgres.log").read_text().count("ready to accept connections")

    def targets(self, source):
        return [match["target"] for match in self.data.objects("lookup", *EN_ZH, source, "--min", "100")[0]["matches"]]

    def write_and_die(self, source):
        server = self.serve(self.data)
        self.assertEqual(server.add(source)[0], 201)
        server.stop(signal.SIGKILL)
        wait_for(lambda: not (self.postgres_folder / "postmaster.pid").exists())

    def test_look_ups_do_not_start_it_even_after_training(self):
        self.data.run("train", *EN_ZH)
        near = self.data.run("lookup", *EN_ZH, "Open the big file.", "--min", "50", "--json")
        starts = self.starts()
        self.assertEqual(self.targets("Open the file."), ["打开文件。"])
        self.assertEqual(self.data.run("lookup", *EN_ZH, "Open the big file.", "--min", "50", "--json"), near)
        self.assertIn("打开文件", self.data.run("concordance", *EN_ZH, "open the file"))
        self.assertEqual(self.starts(), starts)
        shutil.rmtree(self.data.folder / "cache")
        self.assertEqual(self.targets("Open the file."), ["打开文件。"])
        self.assertEqual(self.starts(), starts + 1)

    def test_an_older_copy_of_the_catalog_is_not_trusted(self):
        copy = self.postgres_folder / "precedent.catalog"
        old = copy.read_bytes()
        self.write_and_die("Zebra")
        for content in (old, old[:100], b""):
            copy.write_bytes(content)
            self.assertEqual(self.targets("Zebra"), ["译文"])

    def test_a_folder_that_is_put_back_in_time_is_noticed(self):
        subprocess.run(["cp", "-a", self.postgres_folder, self.folder / "snapshot"], check=True)
        (self.folder / "more.tsv").write_text("Zebra\t斑马\n")
        self.data.run("import", *EN_ZH, self.folder / "more.tsv")
        shutil.rmtree(self.postgres_folder)
        (self.folder / "snapshot").rename(self.postgres_folder)
        self.assertEqual(self.targets("Zebra"), [])

    def test_a_running_batch_sees_a_later_write(self):
        with subprocess.Popen(self.data.command + ["lookup", *EN_ZH, "--json"], env=ENVIRONMENT, text=True,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as batch:
            def matches():
                print("Zebra", file=batch.stdin, flush=True)
                return json.loads(batch.stdout.readline())["matches"]

            self.assertEqual(matches(), [])
            self.write_and_die("Zebra")
            self.assertEqual(len(matches()), 1)
            batch.stdin.close()
