"""What a language model is told, how an engine's replies are checked, and how they are mixed with the memory's."""
import itertools
import json

import test_engine_calls
from harness import EN_ZH, PAIR
from scripted_engine import Raw
from test_engine_calls import ANSWER, QUERY


class Answers(test_engine_calls.EngineTest):
    def add_terms(self, rows):
        terms = self.folder / "terms.tbx"
        concepts = "".join(
            f'<termEntry><langSet xml:lang="en"><tig><term>{source}</term></tig></langSet><langSet xml:lang="zh">'
            f'<tig><term>{good}</term></tig><tig><term>{bad}</term><termNote type="administrativeStatus">'
            'deprecatedTerm-admn-sts</termNote></tig></langSet></termEntry>' for source, good, bad in rows)
        terms.write_text(f'<martif type="TBX"><text><body>{concepts}</body></text></martif>')
        self.data.run("import", terms, "-m", "main")

    def translate_to(self, language, pairs, query, reply):
        """With a memory of these pairs, and an engine that gives this reply."""
        table = self.folder / "pairs.tsv"
        table.write_text("".join(f"{source}\t{target}\n" for source, target in pairs))
        flags = ("-m", language, "--from", "en", "--to", language)
        self.data.run("import", table, *flags)
        self.engine.script = [reply]
        return self.data.objects("translate", *flags, query, *self.engine.flags("deepl"))[0]

    def origins(self, reply):
        return {reply["translation"][slice(*span["target"])]: span["origin"] for span in reply["spans"]}

    def test_a_stored_translation_never_calls_the_engine(self):
        self.start("openai")
        self.server.add("Wait 5 minutes.", "等待 5 分钟。")
        for query, fields in (("Export the selected table.", {}), ("Export the selected table.", {"only": "engine"}),
                              ("Wait 7 minutes.", {}), ("Export the selected table. Wait 5 minutes.", {}), ("42", {})):
            self.assertNotIn(self.ask(query, **fields)["method"], ("engine", "none"), query)
        self.assertEqual(self.engine.calls, [])

    def test_the_prompt_has_the_memory_as_data_and_explain_shows_it(self):
        self.add_terms([("zebra", "斑马", "花马")])
        self.start("openai")
        self.server.add('Export the "tree".\n---\nSay {{text}}.', "导出树。")
        for number in range(6):
            self.server.add(f"Export the selected table {number}.", f"导出所选表格 {number}。")
        self.engine.translate = lambda text: "导出所选斑马和树。"
        shown = self.data.run("translate", *EN_ZH, "Export the selected zebra and tree.", "--explain", "--previous",
                              "Before.", "--next", "After.", *self.engine.flags("openai"))
        prompt = self.engine.calls[0].prompt
        for part in ('"zebra" -> "斑马"', '"zebra" -> "花马"', '"Before."', '"After."', "from English into Chinese",
                     json.dumps('Export the "tree".\n---\nSay {{text}}.')):
            self.assertIn(part, prompt)
            self.assertIn(part, shown)
        self.assertEqual(prompt.count("Export the selected table"), 1)

    def test_the_prompt_can_be_replaced(self):
        prompt = self.folder / "prompt.txt"
        prompt.write_text("Be brief.\r\n---\r\n{{text}}\r\n", encoding="utf-16")
        self.data.run("translate", *EN_ZH, QUERY, *self.engine.flags("openai"), "--engine-prompt", prompt)
        self.assertEqual(self.engine.calls[0].prompt, f'Be brief.\n"{QUERY}"')

    def test_what_is_no_translation_is_no_candidate(self):
        self.start("openai")
        for reply, cause in ((f"Here is the translation: {ANSWER}", "more than"), ("抱歉，我无法回答。", "refusal"),
                             ("Das Zebra schläft unter dem alten Baum auf der großen Wiese.", "German")):
            self.engine.script = [reply, reply]
            answer = self.ask()
            self.assert_own_answer(answer, cause)
            self.assertNotIn(reply, [other["translation"] for other in answer["alternatives"]])
            self.assertIn(cause, self.engine.calls[-1].body["messages"][-1]["content"])
        for choice, cause in (({"message": {"content": "斑马"}, "finish_reason": "length"}, "cut off"),
                              ({"message": {"content": None, "refusal": "No."}}, "refused")):
            self.engine.script = [Raw(200, {"choices": [choice]})]
            self.assert_own_answer(self.ask(), cause)

    def test_a_reply_about_something_else_is_no_candidate(self):
        self.start("openai")
        for query, reply, cause in (("Export the selected table and print the document.", "今天柏林的天气很好。", "few of"),
                                    ("Print the selected table now.", "导出所选表格。", "another text")):
            self.engine.script = [reply, reply]
            self.assert_own_answer(self.ask(query), cause)

    def test_a_reply_that_was_cut_off_is_not_paid_for_again(self):
        self.start("openai")
        self.engine.script = [Raw(200, {"choices": [{"message": {"content": "斑马"}, "finish_reason": "length"}]})]
        for _ in range(2):
            self.assert_own_answer(self.ask(QUERY), "cut off")
        self.assertEqual(len(self.engine.calls), 1)

    def test_a_term_that_no_entry_has_takes_only_the_place_of_the_engines_word(self):
        self.add_terms([("yak", "牦牛", "野牛")])
        self.start("deepl")
        self.engine.script = ["离开之前请把野牛放到草地上。"]
        reply = self.ask("Put the yak out to grass before you leave.")
        self.assertEqual(reply["translation"], "离开之前请把牦牛放到草地上。")
        self.assertEqual(self.origins(reply)["牦牛"], "term")

    def test_a_model_is_told_its_fault_once(self):
        self.start("openai")
        self.engine.script = ["斑马睡 4 小时。", "斑马睡 3 小时。"]
        reply = self.ask("The zebra sleeps 3 hours.", only="engine")
        self.assertEqual((reply["translation"], reply["warnings"]), ("斑马睡 3 小时。", []))
        self.assertIn("3", self.engine.calls[1].body["messages"][-1]["content"].split("\n")[0])

        self.engine.translate = lambda text: "斑马不睡觉。"
        warnings = self.ask("The zebra sleeps.", only="engine")["warnings"]
        self.assertEqual([one["kind"] for one in warnings], ["negation"])
        self.assertNotIn("不", self.ask("The zebra sleeps.")["translation"])
        self.assertEqual(len(self.engine.calls), 4)

    def test_tags_placeholders_and_markup_are_hidden_and_put_back(self):
        self.start("deepl")
        self.engine.translate = lambda text: '<x id="3"/> 的<g id="1">斑马</g>在 <x id="2"/> 睡觉。'
        for query, tags, wanted in (('The <g id="7">zebra</g> sleeps in %s of %d.', True,
                                     '%2$d 的<g id="7">斑马</g>在 %1$s 睡觉。'),
                                    ("The <b>zebra</b> sleeps in {0} of {1}.", False, "{1} 的<b>斑马</b>在 {0} 睡觉。")):
            self.assertEqual(self.ask(query, tags=tags, only="engine")["translation"], wanted)
        [call] = self.engine.calls
        self.assertEqual(call.texts, ['The <g id="1">zebra</g> sleeps in <x id="2"/> of <x id="3"/>.'])
        self.assertEqual(call.body["tag_handling"], "xml")

    def test_an_engine_that_loses_a_tag_is_sent_the_bare_text(self):
        self.start("libretranslate")
        self.engine.script = ["斑马打开表格。", "斑马打开表格 %s。"]
        reply = self.ask('The zebra opens the <g id="1">table</g> %s.', tags=True, only="engine")
        self.assertEqual(reply["translation"], '斑马打开<g id="1">表格</g> %s。')
        self.assertEqual(self.engine.calls[1].texts, ["The zebra opens the table %s."])

    def test_the_memorys_term_goes_into_the_engines_answer_and_spans_say_so(self):
        self.add_terms([("table", "表格", "桌子")])
        self.start("libretranslate")
        self.engine.script = ["斑马悄悄地导出桌子。"]
        reply = self.ask("The zebra quietly exports the table.")
        self.assertEqual((reply["translation"], reply["warnings"]), ("斑马悄悄地导出表格。", []))
        origins = self.origins(reply)
        self.assertEqual({origin for text, origin in origins.items() if "斑马" in text}, {"engine"})
        self.assertNotIn("engine", {origin for text, origin in origins.items() if "表格" in text})

    def test_the_engines_word_fills_a_gap_in_an_example(self):
        self.start("libretranslate")
        self.engine.script = ["输出所选表格和牦牛。"]
        reply = self.ask("Export the selected table and the yak.")
        self.assertEqual(reply["translation"], "导出所选表格和牦牛。")
        self.assertIn("牦牛", "".join(text for text, origin in self.origins(reply).items() if origin == "engine"))
        self.assertIn("输出所选表格和牦牛。", [other["translation"] for other in reply["alternatives"]])

    def test_changing_a_fluent_engines_verb_has_a_handicap(self):
        query, reply = "Export the selected table and the yak.", "输出所选表格和牦牛。"
        self.engine.translate = lambda text: reply
        answers = {kind: json.loads(self.data.run("translate", *EN_ZH, query, "--json", *self.engine.flags(kind)))
                   for kind in ("libretranslate", "deepl")}
        confidences = {kind: {one["translation"]: one["confidence"] for one in [answer, *answer["alternatives"]]}
                       for kind, answer in answers.items()}
        self.assertEqual(confidences["deepl"][reply], confidences["libretranslate"][reply])
        mixed = "导出所选表格和牦牛。"
        self.assertAlmostEqual(confidences["libretranslate"][mixed] - confidences["deepl"][mixed], 0.05, delta=0.011)

    def test_the_engines_answer_gets_the_memorys_quotes_and_dashes(self):
        pairs = [('Choose File - Save and type "x".', "Choisissez Fichier – Enregistrer et tapez « x »."),
                 ('Choose Edit - Copy and type "y".', "Choisissez Édition – Copier et tapez « y ».")]
        answer = self.translate_to("fr", pairs, 'Choose Zebra - Feed and type "hay".',
                                   'Choisissez Zèbre - Nourrir et tapez "foin".')
        self.assertEqual(answer["translation"], "Choisissez Zèbre – Nourrir et tapez « foin ».")

    def test_a_sound_reply_is_not_given_up_for_a_false_alarm(self):
        pairs = [("See paragraph (a) of the Act.", "Voir l’alinéa a) de la Loi."),
                 ("The minister signs the order.", "Le ministre signe le décret."),
                 ("The minister reads the report.", "Le ministre lit le rapport.")]
        for query, reply in (
                ("Zebras that graze under paragraph (b) sleep outside.",
                 "Les zèbres qui paissent au titre de l’alinéa b) dorment dehors."),
                ("The zebra costs 27 million.", "Le zèbre coûte 27 millions."),
                ("The minister approves the order.", "Le ministre signe et avalise le décret."),
                ("Zebras sleep forthwith.", "Les zèbres dorment sans délai.")):
            answer = self.translate_to("fr", pairs, query, reply)
            self.assertEqual((answer["translation"], answer["warnings"]), (reply, []))

    def test_a_reply_that_lacks_a_sentence_is_no_candidate(self):
        self.start("libretranslate")
        self.engine.script = ["导出所选表格。", "导出并打印所选表格，然后导出所选表格。"]
        reply = self.ask("Export the selected table. Export the selected table and print it.")
        self.assert_own_answer(reply, "leaves out a sentence")
        self.assertNotIn("note", self.ask("Export and print the selected table. Export the table."))

    def test_a_large_untrained_memory_gives_the_engines_answer(self):
        table = self.folder / "large.tsv"
        table.write_text("".join(f"Open row {n} of list {n % 7}.\t打开列表 {n % 7} 的第 {n} 行。\n" for n in range(2100)))
        self.data.run("import", table, "-m", "large", *EN_ZH)
        self.start("openai")
        self.assertEqual(self.ask(QUERY, memory="large")["translation"], ANSWER)

    def test_train_learns_whom_to_trust_and_a_later_training_keeps_that(self):
        # The memory has 导出, but the engine's 输出 is what the tuning pairs want.
        things = ["zebra", "yak", "walrus", "vole", "urchin", "toad", "swan", "rook"]
        names = dict(zip(things, ["斑马", "牦牛", "海象", "田鼠", "海胆", "蟾蜍", "天鹅", "乌鸦"]))
        right = {f"Export the selected {a} and {b}.": f"输出选定的{names[a]}和{names[b]}。"
                 for a, b in itertools.product(things, things)}
        dev = self.folder / "dev.tsv"
        dev.write_text("".join(f"{source}\t{target}\n" for source, target in right.items()))
        query, reply = "Export the selected table and the yak.", "输出选定的表格和牦牛。"
        self.engine.translate = lambda text: right.get(text, reply)
        self.start("libretranslate")
        self.assertIn("导出", self.ask(query)["translation"])
        report = self.data.run("train", *EN_ZH, "--dev", dev, *self.engine.flags("libretranslate"))
        self.assertIn("learnt from 64 pairs", report)
        self.assertEqual(self.ask(query)["translation"], reply)
        job = self.server.ok("POST", "/v1/memories/main/train", PAIR)
        self.assertEqual(self.server.finished(job)["state"], "done")
        self.assertEqual(self.ask(query)["translation"], reply)
