"""Weblate's own machinery classes, for its three protocols. They need Django's settings, but no database."""
import collections
import os
import pathlib
import re
import tempfile

import django
from django.conf import settings
from served import ServedTest
from translate.storage import mo
from weblate import settings_example

FOLDER = tempfile.TemporaryDirectory()
settings.configure(**{name: value for name, value in vars(settings_example).items() if name.isupper()} | {
    "DATA_DIR": FOLDER.name, "CACHE_DIR": FOLDER.name, "SITE_DOMAIN": "localhost", "SECRET_KEY": "tests",
    "LOGGING": {"version": 1, "loggers": {"weblate": {"level": "CRITICAL"}}},
    "DATABASES": {"default": {"ENGINE": "django.db.backends.postgresql", "NAME": "unused", "HOST": FOLDER.name}},
    "CACHES": {"default": {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}}})
django.setup()

from weblate.checks.tests.test_checks import MockUnit  # noqa: E402
from weblate.machinery.apertium import ApertiumAPYTranslation  # noqa: E402
from weblate.machinery.base import MachineTranslationError  # noqa: E402
from weblate.machinery.libretranslate import LibreTranslateTranslation  # noqa: E402
from weblate.machinery.tmserver import TMServerTranslation  # noqa: E402

SERVICES = {"tmserver": TMServerTranslation, "libretranslate": LibreTranslateTranslation,
            "apertium": ApertiumAPYTranslation}
OWN_CATALOGS = pathlib.Path(settings_example.__file__).parent / "locale"
# With Weblate's code for the language, and the flags that the catalog had before it was compiled.
CATALOGS = [("de", "/usr/share/locale/de/LC_MESSAGES/git.mo", "c-format"),
            ("zh_Hans", "/usr/share/locale/zh_CN/LC_MESSAGES/dpkg.mo", "c-format"),
            ("ja", OWN_CATALOGS / "ja/LC_MESSAGES/django.mo", "python-format,python-brace-format")]
if "CATALOGS" in os.environ:  # As in de:/a/b.mo:c-format, with spaces between.
    CATALOGS = [tuple(one.split(":")) for one in os.environ["CATALOGS"].split()]


def translations_in(catalog):
    """Each message without plurals, with the translations that it has in any context."""
    found = collections.defaultdict(set)
    for unit in mo.mofile.parsefile(str(catalog)).units:
        if unit.source.strip() and str(unit.target).strip() and len(getattr(unit.source, "strings", [0])) == 1:
            found[re.sub("^.*\x04", "", str(unit.source))].add(str(unit.target))
    return found


class Weblate(ServedTest):
    def service(self, name, memory=""):
        service = SERVICES[name]({"url": f"{self.url}/{name}/{memory}".rstrip("/") + "/", "key": ""})
        service.validate_settings()
        # Weblate keeps this list in its cache, which is off here.
        languages = set(service.download_languages())
        service.download_languages = lambda: languages
        return service

    def suggestions(self, service, source, language="de", flags="c-format"):
        found = service.translate(MockUnit(source=source, code=language, flags=flags))
        return [(one["quality"], one["text"]) for one in (found or [[]])[0]]

    def test_placeholders_and_tags_come_back(self):
        for name, quality in {"tmserver": 100, "libretranslate": 89, "apertium": 88}.items():
            service = self.service(name)
            self.assertEqual(self.suggestions(service, "Cannot open %d"), [(quality, "%d kann nicht geöffnet werden")])
            self.assertEqual(self.suggestions(service, "Press <em>Save</em> now", flags="xml-text"),
                             [(quality, "Jetzt <em>Speichern</em> drücken")])

    def test_automatic_translation_stores_nothing_empty_or_doubtful(self):
        self.assertEqual(self.suggestions(self.service("tmserver"), "Quite another text"), [])
        for name in ("libretranslate", "apertium"):
            for source in ("Quite another text", "Never print 2 pages."):
                unit = MockUnit(source=source, code="de")
                with self.assertRaisesRegex(MachineTranslationError, "no reliable translation"):
                    self.service(name).batch_translate([unit])
                self.assertEqual(unit.machinery, {})

    def test_one_script_never_gets_the_other(self):
        self.server.add("Save", "保存", "simplified")
        self.assertEqual(self.suggestions(self.service("tmserver"), "Save", "zh_Hant"), [])
        for name in SERVICES:
            service = self.service(name, "simplified")
            self.assertEqual(self.suggestions(service, "Save", "zh_Hans")[0][1], "保存")
            if name != "tmserver":
                with self.assertRaises(MachineTranslationError):
                    self.suggestions(service, "Save", "zh_Hant")

    def test_real_catalogs_come_back(self):
        for number, (language, catalog, flags) in enumerate(CATALOGS):
            self.data.run("import", "-m", f"catalog{number}", "--from", "en", "--to", language, catalog)
            self.server.ok("GET", f"/v1/memories/catalog{number}")
            service = self.service("tmserver", f"catalog{number}")
            messages = translations_in(catalog)
            missed = []
            for source, targets in messages.items():
                quality, text = (self.suggestions(service, source, language, flags) or [(0, "")])[0]
                if quality < 99 or text not in targets:
                    missed.append((source, quality, text))
            offered = sum(text in messages[source] for source, _, text in missed)
            # Weblate sends only the start of a long string, which cannot prove a match.
            cut = {source for source in messages if len(source) > 500}
            whole = [one for one in missed if one[0] not in cut]
            print(f"{pathlib.Path(catalog).name} {language}: {1 - len(missed) / len(messages):.2%} of {len(messages)} "
                  f"strings come back. Of the {len(missed)} others, {len(missed) - len(whole)} are cut, "
                  f"{offered} get their text at a lower quality, and "
                  f"{sum(quality >= 99 for _, quality, _ in missed)} get another text at 99 or more")
            with self.subTest(catalog=catalog):
                self.assertLessEqual(len(whole), 0.01 * (len(messages) - len(cut)), whole)
