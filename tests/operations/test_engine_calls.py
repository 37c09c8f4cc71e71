"""How an outside engine is called, and what becomes of each way in which it can fail."""
import concurrent.futures
import json
import subprocess
import time
from unittest import mock

from harness import EN_ZH, ENVIRONMENT, PAIR, SAMPLES, OperatorTest, wait_for
from scripted_engine import Raw, ScriptedEngine

KEY = "sk-0123456789-secret"
QUERY = "The zebra sleeps under the tree."
ANSWER = "斑马在树下睡觉。"


class EngineTest(OperatorTest):
    def setUp(self):
        super().setUp()
        self.enterContext(mock.patch.dict(ENVIRONMENT, PRECEDENT_ENGINE_KEY=KEY))
        self.data = self.store()
        self.data.run("import", SAMPLES, "-m", "main", *EN_ZH)
        self.data.run("train", *EN_ZH)
        self.engine = self.new_engine()
        self.queries = (f"The zebra sleeps under the {word} tree." for word in map(lambda n: "old" * n, range(1, 99)))

    def new_engine(self, certificate=None):
        engine = ScriptedEngine(certificate)
        engine.translate = lambda text: ANSWER
        self.addCleanup(engine.close)
        return engine

    def start(self, kind, *flags):
        self.server = self.serve(self.data, *self.engine.flags(kind), *flags)

    def ask(self, query=None, memory="main", **fields):
        """With no query, one that has not been asked before."""
        return self.server.ok("POST", f"/v1/memories/{memory}/translate",
                              {**PAIR, "query": query or next(self.queries), **fields})

    def metric(self, name):
        lines = self.server.ok("GET", "/metrics").splitlines()
        return float(next(line for line in lines if line.startswith(f"precedent_engine_{name} ")).split()[1])

    def assert_own_answer(self, reply, cause):
        self.assertNotIn(reply["method"], ("engine", "none"))
        self.assertRegex(reply["note"], "^the engine was not used: .*" + cause)


class Protocols(EngineTest):
    def test_each_kind_is_asked_in_its_own_words(self):
        for kind in "openai", "libretranslate", "deepl":
            [reply] = self.data.objects("translate", *EN_ZH, QUERY, *self.engine.flags(kind), "--only", "engine")
            self.assertEqual((reply["translation"], reply["method"]), (ANSWER, "engine"))
            self.assertEqual([span["origin"] for span in reply["spans"]], ["engine"])
        chat, libre, deepl = self.engine.calls
        self.assertEqual((chat.path, chat.headers["Authorization"], chat.body["model"]),
                         ("/v1/chat/completions", f"Bearer {KEY}", "scripted"))
        self.assertEqual((libre.path, libre.body),
                         ("/translate", {"q": QUERY, "source": "en", "target": "zh", "format": "text", "api_key": KEY}))
        self.assertEqual((deepl.path, deepl.headers["Authorization"], deepl.body),
                         ("/v2/translate", f"DeepL-Auth-Key {KEY}",
                          {"text": [QUERY], "source_lang": "EN", "target_lang": "ZH-HANS"}))

    def test_a_plain_segment_goes_whole_and_unchanged(self):
        self.start("libretranslate")
        for query in "- The zebra sleeps. It pays -$5 for <2 days.", "1. See https://example.org/a_b on 3 May.":
            self.ask(query)
            self.assertEqual(self.engine.calls[-1].texts, [query])

    def test_an_option_that_a_model_refuses_is_left_out(self):
        self.start("openai")
        self.engine.script = [Raw(400, {"error": {"message": "Unsupported parameter: 'max_tokens'"}})]
        self.assertEqual(self.ask(only="engine")["translation"], ANSWER)
        self.assertEqual(["max_tokens" in call.body for call in self.engine.calls[:2]], [True, False])

    def test_a_prompt_that_overflows_the_context_is_sent_without_examples(self):
        self.start("openai")
        self.engine.script = [Raw(400, {"error": {"message": "the request exceeds the available context size"}}),
                              "导出所选斑马。"]
        self.assertEqual(self.ask("Export the selected zebra.", only="engine")["translation"], "导出所选斑马。")
        self.assertEqual(["Export the selected table." in call.prompt for call in self.engine.calls], [True, False])

    def test_a_misspelt_memory_is_named_in_a_warning(self):
        process = self.data.start("translate", *EN_ZH, QUERY, *self.engine.flags("deepl"), "--engine-memory", "mian")
        self.assertIn('--engine-memory names "mian"', process.communicate()[1])
        self.assertEqual(self.engine.calls, [])

    def test_only_the_operator_names_an_engine_and_its_memories(self):
        self.data.run("import", SAMPLES, "-m", "secret", *EN_ZH)
        config = self.folder / "precedent.toml"
        config.write_text(f'engine = "deepl={self.engine.url}"\nengine-memory = ["main"]\n')
        self.server = self.serve(self.data, "--config", str(config))
        self.assertNotEqual(self.ask(memory="secret")["method"], "engine")
        self.assertNotEqual(self.ask(with_engine=False)["method"], "engine")
        for memory, fields in ("main", {"engine": f"deepl={self.engine.url}"}), ("secret", {"only": "engine"}):
            status, _ = self.server.call("POST", f"/v1/memories/{memory}/translate", {**PAIR, "query": QUERY, **fields})
            self.assertEqual(status, 400)
        self.assertEqual(self.engine.calls, [])
        self.assertEqual(self.ask()["method"], "engine")
        self.assertEqual(self.server.ok("GET", "/v1/me")["engine"],
                         {"kind": "deepl", "url": self.engine.url, "model": "", "memories": ["main"]})

    def test_wrong_options_are_named_and_a_secret_is_not_repeated(self):
        for flags, cause in ((["--only", "engine"], "--engine KIND=URL"),
                             (["--engine", "bing=http://localhost"], "KIND"),
                             (["--engine", "deepl=file:///tmp"], "http://"), (["--engine-model", "a"], "need --engine"),
                             (["--engine", f"deepl=http://me:{KEY}@localhost"], "PRECEDENT_ENGINE_KEY"),
                             (self.engine.flags("openai")[:2], "--engine-model")):
            status, _, message = self.data.attempt("translate", *EN_ZH, QUERY, *flags)
            self.assertEqual(status, 2, flags)
            self.assertIn(cause, message)
            self.assertNotIn(KEY, message)


class Failures(EngineTest):
    def test_a_bad_reply_leaves_the_memorys_answer_with_a_note(self):
        elsewhere = self.new_engine()
        self.start("libretranslate", "--engine-pause", "0")
        for step, cause in ((Raw(200, "<html>"), "not one of the protocol"), ("", "empty"), (f"好{KEY}", "has the key"),
                            (Raw(200, {"translatedText": ["一", "二"]}), "not one of the protocol"),
                            (Raw(200, " " * 5_000_000), "over 4 MiB"), (Raw(456), "quota"),
                            (Raw(307, headers={"Location": elsewhere.url + "/translate"}), "redirect"),
                            (Raw(400, {"error": "zh is not supported"}), "zh is not supported"),
                            (Raw(401, {"error": {"message": f"Incorrect: {KEY}"}}), "refuses the key"),
                            (Raw(404, {"error": f"no route for {KEY}"}), "HTTP 404")):
            self.engine.script = [step]
            before = len(self.engine.calls)
            reply = self.ask()
            self.assert_own_answer(reply, cause)
            self.assertNotIn(KEY, json.dumps(reply))
            self.assertEqual(len(self.engine.calls), before + 1, cause)
        self.assertEqual(elsewhere.calls, [])
        self.assertEqual((self.metric("calls_total"), self.metric("failures_total")), (10, 10))
        self.assertEqual(self.metric("characters_total"), sum(len(call.texts[0]) for call in self.engine.calls))
        self.assertEqual(self.ask()["method"], "engine")

        backup = self.folder / "backup"
        self.data.run("backup", backup)
        dump = subprocess.run(["pg_restore", "-f", "-", backup], capture_output=True, text=True, check=True).stdout
        self.assertIn("CREATE TABLE", dump)
        self.assertNotIn(KEY, dump + self.server.log.read_text() + self.server.ok("GET", "/metrics"))
        self.assertEqual(self.data.files_holding(KEY), [])

    def test_a_busy_engine_is_asked_again_and_no_sooner_than_it_says(self):
        self.start("deepl")
        self.engine.script = [Raw(503), Raw(429, headers={"Retry-After": "2"})]
        self.assertEqual(self.ask(time_limit_ms=60_000)["method"], "engine")
        first, second, third = (call.time for call in self.engine.calls)
        self.assertGreater(second - first, 0.3)
        self.assertGreater(third - second, 1.9)

        self.engine.script = [Raw(429, headers={"Retry-After": "600"})]
        for _ in range(2):
            self.assert_own_answer(self.ask(), "HTTP 429")
        self.assertEqual(len(self.engine.calls), 4)

    def test_an_engine_that_keeps_failing_is_paused_and_then_tried_again(self):
        self.start("deepl", "--engine-pause", "3")
        self.engine.script = [Raw(404)] * 3
        for _ in range(3):
            self.ask()
        self.assert_own_answer(self.ask(), "paused")
        self.assertEqual(len(self.engine.calls), 3)
        wait_for(lambda: self.metric("paused") == 0)
        self.assertEqual(self.ask()["method"], "engine")

    def test_an_engine_that_is_away_or_hangs(self):
        self.engine.delay = 600
        self.start("deepl", "--engine-timeout", "0.1")
        self.assert_own_answer(self.ask(time_limit_ms=60_000), "within 0.1 s")
        self.engine.close()
        self.assert_own_answer(self.ask(time_limit_ms=60_000), "cannot be reached")

    def test_a_slow_engine_holds_up_neither_answers_nor_look_ups_and_its_late_reply_is_kept(self):
        self.engine.delay = 600
        self.start("deepl", "--engine-timeout", "600")
        self.assert_own_answer(self.ask(QUERY, time_limit_ms=1000), "in time")
        with concurrent.futures.ThreadPoolExecutor(20) as pool:
            waiting = [pool.submit(self.ask, next(self.queries), time_limit_ms=60_000) for _ in range(20)]
            wait_for(lambda: len(self.engine.calls) > 1)
            self.assertEqual(self.server.exact("Export the selected table."), ["导出所选表格。"])
            self.assertEqual(self.ask("Export the selected table.")["method"], "match")
            self.assertFalse(any(one.done() for one in waiting))
            self.engine.released.set()
        self.assertEqual(self.ask(QUERY)["method"], "engine")
        self.assertEqual(sum(QUERY in call.texts for call in self.engine.calls), 1)

    def test_a_late_answer_ends_the_pause_that_its_lateness_began(self):
        self.engine.delay = 600
        self.start("openai", "--engine-timeout", "600", "--engine-pause", "3000")
        with concurrent.futures.ThreadPoolExecutor(3) as pool:
            list(pool.map(lambda query: self.ask(query, time_limit_ms=8000), [next(self.queries) for _ in range(3)]))
        self.assertEqual(self.metric("paused"), 1)
        self.engine.released.set()
        wait_for(lambda: self.metric("paused") == 0)

    def test_the_program_ends_without_waiting_for_the_engine(self):
        self.engine.delay = 600
        start = time.monotonic()
        [reply] = self.data.objects("translate", *EN_ZH, QUERY, *self.engine.flags("deepl"), "--time-limit", "1",
                                    "--engine-timeout", "600")
        self.assert_own_answer(reply, "in time")
        self.assertLess(time.monotonic() - start, 300)

    def test_a_certificate_must_be_trusted_and_name_the_host(self):
        for name, flagged, cause in (("127.0.0.1", False, "certificate"), ("127.0.0.2", True, "certificate"),
                                     ("127.0.0.1", True, "")):
            pem = self.folder / "engine.pem"
            subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=engine",
                            "-addext", f"subjectAltName=IP:{name}", "-keyout", pem, "-out", pem],
                           check=True, capture_output=True)
            engine = self.new_engine(pem)
            [reply] = self.data.objects("translate", *EN_ZH, QUERY, *engine.flags("deepl"),
                                        *(["--engine-ca", pem] if flagged else []))
            self.assertEqual(len(engine.calls), 0 if cause else 1)
            self.assertIn(cause, reply.get("note", ""))


class Files(EngineTest):
    def pretranslate(self, count, kind, *flags):
        sources = ["Export the selected table."] + [f"The zebra sleeps under tree {n}." for n in range(count)]
        units = "".join(f'<trans-unit id="{i}"><source>{text}</source></trans-unit>' for i, text in enumerate(sources))
        job = self.folder / "job.xlf"
        job.write_text('<xliff version="1.2"><file original="a" source-language="en" target-language="zh" '
                       f'datatype="plaintext"><body>{units}</body></file></xliff>')
        self.engine.translate = lambda text: f"斑马在 {text.split()[-1][:-1]} 号树下睡觉。"
        return self.data.run("pretranslate", job, *self.engine.flags(kind), *flags)

    def test_a_file_goes_in_batches_is_marked_and_costs_nothing_again_until_a_purge(self):
        filled = self.pretranslate(64, "deepl")
        self.assertEqual(filled.count("mt-suggestion"), 64)
        self.assertEqual(filled.count("machine translation by deepl"), 64)
        self.assertEqual(sum(len(call.texts) for call in self.engine.calls), 64)
        self.assertLess(len(self.engine.calls), 32)
        self.engine.calls.clear()
        self.assertEqual(self.pretranslate(64, "deepl"), filled)
        self.assertEqual(self.engine.calls, [])
        self.assertEqual(self.data.objects("lookup", *EN_ZH, "The zebra sleeps under tree 1.")[0]["matches"], [])

        self.assertNotEqual(self.data.files_holding("斑马"), [])
        self.data.run("purge", "-m", "main")
        self.assertEqual(self.data.files_holding("斑马"), [])

    def test_a_batch_that_is_too_large_is_divided(self):
        self.engine.most_texts = 3
        filled = self.pretranslate(40, "libretranslate")
        self.assertTrue(all(f" {n} 号树下" in filled for n in range(40)))

    def test_calls_overlap_up_to_the_limit(self):
        self.engine.delay = 0.3
        self.pretranslate(12, "openai", "--engine-calls", "3", "--threads", "1")
        self.assertIn(self.engine.most_at_once, (2, 3))
