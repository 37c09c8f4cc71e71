import json

from harness import EN_ZH, OperatorTest
from released_store import STORES, read


def without_new_fields(found, expected):
    """A later release may add fields to an object, and nothing else."""
    if isinstance(found, dict) and isinstance(expected, dict):
        return {name: without_new_fields(found[name], expected[name]) for name in expected if name in found}
    if isinstance(found, list) and isinstance(expected, list) and len(found) == len(expected):
        return [without_new_fields(*pair) for pair in zip(found, expected)]
    return found


class Releases(OperatorTest):
    def test_every_released_store_opens_whole(self):
        backups = sorted(STORES.glob("*.backup"))
        self.assertTrue(backups)
        for backup in backups:
            with self.subTest(backup.stem):
                expected = json.loads(backup.with_suffix(".json").read_text())
                store = self.store(backup.stem.replace(".", "-"))
                store.run("restore", backup)
                found = read(store, self.serve(store), expected["key"])
                self.assertEqual(without_new_fields(found, expected["readings"]), expected["readings"])
                answer = store.objects("translate", *EN_ZH, "--only", "decoder", "Print the toner.")[0]
                self.assertNotIn("note", answer, "the model is not there")
                self.assertRegex(answer["translation"], "打印.*碳粉")
                store.run("doctor")
