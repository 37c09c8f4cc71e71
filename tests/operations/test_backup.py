from harness import EN_ZH, SAMPLES, OperatorTest


class BackupAndDoctor(OperatorTest):
    def test_a_backup_moves_everything_to_another_server(self):
        embedded, postgres = self.store(), self.postgres()
        server = self.serve(embedded)
        embedded.run("import", "-m", "main", *EN_ZH, SAMPLES)
        embedded.run("import", "-m", "main", *EN_ZH, "--terms", SAMPLES)
        self.assertEqual(server.call("PATCH", "/v1/memories/main/entries/1", {"target": "开启文件。"})[0], 200)
        embedded.run("train", *EN_ZH)
        backup = self.folder / "store.backup"
        embedded.run("backup", backup)

        external = self.store("external", postgres.url)
        external.run("restore", backup)
        for command in (["export"], ["export", "--terms"], ["memories"], ["units", *EN_ZH],
                        ["translate", *EN_ZH, "--only", "decoder", "Print the table."]):
            self.assertEqual(external.run(*command), embedded.run(*command), command)
        self.assertEqual(postgres.sql("SELECT count(*) FROM precedent.entry_history"), "1")
        self.assertEqual(self.serve(external).add("A new one")[0], 201)

        self.assertIn("--replace", external.attempt("restore", backup)[2])
        (self.folder / "cut").write_bytes(backup.read_bytes()[:-2000])
        for damaged in (self.folder / "cut", SAMPLES):
            self.assertIn("cannot read", external.attempt("restore", "--replace", damaged)[2])
        self.assertEqual(external.objects("memories")[0]["entries"], 171)
        external.run("restore", "--replace", backup)
        self.assertEqual(external.objects("lookup", *EN_ZH, "A new one")[0]["matches"], [])

    def test_doctor_finds_and_mends_rows_changed_by_hand(self):
        postgres = self.postgres()
        store = self.store(url=postgres.url)
        store.run("import", "-m", "main", *EN_ZH, SAMPLES)
        self.assertIn("170 stored, and the index equals the database", store.run("doctor"))

        postgres.sql("DELETE FROM precedent.entries WHERE id = 1")
        status, report, _ = store.attempt("doctor")
        self.assertEqual(status, 1)
        self.assertIn("169 stored; 1 wrong in the index; the catalog's counts are wrong; run", report)
        self.assertIn("mended", store.run("doctor", "--mend"))
        self.assertIn("169 stored, and the index equals the database", store.run("doctor"))

        postgres.sql("UPDATE precedent.entries SET body = '[]' WHERE id = 2")
        self.assertIn("entry 2 is not in the stored format; restore", store.attempt("doctor")[1])
