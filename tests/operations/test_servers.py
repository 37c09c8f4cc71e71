import threading

from harness import EN_ZH, PAIR, SAMPLES, OperatorTest, wait_for


class SeveralServers(OperatorTest):
    def test_entries_models_and_keys_follow(self):
        url = self.postgres().url
        store = self.store("first", url)
        store.run("import", "-m", "main", *EN_ZH, SAMPLES)
        first, second = self.serve(store), self.serve(self.store("second", url), "-m", "main")
        self.assertEqual(second.exact("Open the file."), ["打开文件。"])

        self.assertEqual(first.add("Elsewhere", memory="other")[0], 201)
        self.assertEqual(first.add("Written through the first")[0], 201)
        wait_for(lambda: second.exact("Written through the first"))
        self.assertEqual([memory["name"] for memory in second.call("GET", "/v1/memories")[1]["memories"]], ["main"])

        store.run("train", "-m", "main", *EN_ZH)
        request = ("POST", "/v1/memories/main/translate", {**PAIR, "query": "Print the table.", "only": "decoder"})
        wait_for(lambda: "打印" in second.call(*request)[1]["translation"])

        key = first.call("POST", "/v1/keys", {"name": "admin", "right": "admin"})[1]["key"]
        wait_for(lambda: second.call(*request)[0] == 401)
        self.assertEqual(second.call(*request, key=key)[0], 200)

    def test_look_ups_go_on_while_postgres_is_away(self):
        postgres = self.postgres()
        store = self.store(url=postgres.url)
        store.run("import", "-m", "main", *EN_ZH, SAMPLES)
        server = self.serve(store)
        postgres.crash()
        status, reply = server.add("Not now")
        self.assertEqual(status, 503)
        self.assertIn("PostgreSQL", reply["error"]["message"])
        self.assertEqual(server.exact("Open the file."), ["打开文件。"])
        wait_for(lambda: server.call("GET", "/health")[1]["status"] == "degraded")

        postgres.start()
        wait_for(lambda: server.add("Now")[0] == 201)
        self.assertEqual((server.exact("Now"), server.exact("Not now")), (["译文"], []))

    def test_promoting_a_synchronous_standby_loses_no_acknowledged_write(self):
        primary = self.postgres()
        standby = self.postgres(primary)
        store = self.store(url=f"postgresql://test@{standby.address},{primary.address}/postgres")
        server = self.serve(store)
        acknowledged, done = [], threading.Event()

        def write():
            for number in range(100_000):
                if done.wait(0.002):
                    return
                if server.add(f"Sentence {number}")[0] == 201:
                    acknowledged.append(f"Sentence {number}")

        writer = threading.Thread(target=write)
        writer.start()
        try:
            wait_for(lambda: len(acknowledged) >= 30)
            primary.crash()
            standby.promote()
            before = len(acknowledged)
            wait_for(lambda: len(acknowledged) >= before + 30)
        finally:
            done.set()
            writer.join()
        exported = store.run("export", *EN_ZH, "--format", "tsv")
        for source in acknowledged:
            self.assertIn(source + "\t", exported)
            self.assertEqual(server.exact(source), ["译文"])
