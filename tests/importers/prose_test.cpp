#include <random>

#include "base/strings.h"
#include "tests/importers/documents.h"

namespace precedent::importers {
namespace {

std::string translated_as(const std::string& name, std::string_view bytes,
                          const std::vector<std::string>& targets, const std::string& to = "de") {
  return with_targets(*document_of(bytes, name), targets, to);
}

TEST(PlainText, KeepsAllButItsSentences) {
  const std::string text = "\xEF\xBB\xBF  Mr. Li came.  He left.\r\n\r\n---\r\n1.\tScope\r\n";
  const auto file = document_of(text, "a.txt");
  EXPECT_THAT(markup_of(*file), ElementsAre("Mr. Li came.", "He left.", "1.", "Scope"));
  EXPECT_EQ(file->segments()[1].context, (text::Context{"", "Mr. Li came.", "1."}));
  EXPECT_EQ(with_targets(*file, {}), text);
  EXPECT_EQ(with_targets(*file, {"", "Er ging.", "", "Umfang"}),
            "\xEF\xBB\xBF  Mr. Li came.  Er ging.\r\n\r\n---\r\n1.\tUmfang\r\n");
}

TEST(PlainText, SpacesItsSentencesAsTheTargetLanguageDoes) {
  EXPECT_EQ(translated_as("a.txt", "It rains. We stay.", {"下雨了。", "我们留下。"}), "下雨了。我们留下。");
  EXPECT_EQ(translated_as("a.txt", "下雨了。我们留下。", {"It rains.", "We stay."}), "It rains. We stay.");
  EXPECT_EQ(translated_as("a.txt", "下雨了。我们留下。", {"It rains."}), "It rains. 我们留下。");
}

TEST(Srx, TheFirstRuleThatMatchesDecides) {
  const std::string rules = R"(<srx version="2.0"><header cascade="yes"/><body><languagerules>
    <languagerule languagerulename="English"><rule break="no"><beforebreak>\b(Abb|z\.B)\.</beforebreak><afterbreak>\s</afterbreak></rule></languagerule>
    <languagerule languagerulename="Any"><rule><beforebreak>[.;]</beforebreak><afterbreak>\s</afterbreak></rule></languagerule>
    </languagerules><maprules><languagemap languagepattern="EN.*" languagerulename="English"/>
    <languagemap languagepattern=".*" languagerulename="Any"/></maprules></body></srx>)";
  const auto cut = [](const std::string& srx, const std::string& from) {
    return markup_of(*document_of("Ü Abb. Two; three! Four. z.B. five", "a.txt",
                                  {.from = from, .srx = file_of(srx, "r.srx")}));
  };
  EXPECT_THAT(cut(rules, "en-GB"), ElementsAre("Ü Abb. Two;", "three! Four.", "z.B. five"));
  EXPECT_THAT(cut(rules, "de"), ElementsAre("Ü Abb.", "Two;", "three! Four.", "z.B.", "five"));
  std::string changed = rules;
  EXPECT_THAT(cut(changed.replace(changed.find("yes"), 3, "no"), "en"), testing::SizeIs(1));
  changed = rules;
  changed.replace(changed.find("[.;]"), 4, "[.;");
  EXPECT_THAT([&] { cut(changed, "de"); }, Fails(Failure::kBadInput, "r.srx, line 3"));
  EXPECT_THAT([&] { cut("<tmx/>", "de"); }, Fails(Failure::kBadInput, "not an SRX file"));
}

TEST(Html, GivesWhatPeopleReadAndKeepsTheRest) {
  const std::string page = R"(<!DOCTYPE html>
<html lang=en><head><meta charset="utf-8"><title>Fish &amp; chips</title><script>var a = "<p>No";</script></head>
<body><h1><a href="/">Home</a></h1>
<p>
  Press <b>Save
  now</b> or <code>ls</code>.<br>See <img src="a.png" alt="a cat">.
<p translate="no">Brand<pre>code</pre><ul><li>One<li>Two <span class="notranslate">Acme</span></ul>)";
  const auto file = document_of(page, "a.html");
  EXPECT_THAT(markup_of(*file),
              ElementsAre("Fish &amp; chips", "Home", R"(Press <g id="1">Save now</g> or <x id="2"/>.)",
                          R"(See <x id="1"/>.)", "a cat", "One", R"(Two <x id="1"/>)"));
  EXPECT_EQ(file->segments()[1].role, Role::kHeading);
  EXPECT_EQ(with_targets(*file, {}), page);
  EXPECT_EQ(with_targets(*file, {"A &lt;b&gt;", "Start", R"(<x id="2"/> oder <g id="1">Speichern</g>.)",
                                 R"(<x id="1"/> sehen.)", "eine \"Katze\""}),
            R"(<!DOCTYPE html>
<html lang="de"><head><meta charset="utf-8"><title>A &lt;b&gt;</title><script>var a = "<p>No";</script></head>
<body><h1><a href="/">Start</a></h1>
<p>
  <code>ls</code> oder <b>Speichern</b>.<br><img src="a.png" alt="eine &quot;Katze&quot;"> sehen.
<p translate="no">Brand<pre>code</pre><ul><li>One<li>Two <span class="notranslate">Acme</span></ul>)");
}

TEST(Html, APairThatCrossesSentencesIsBalancedInEachAndJoinedAgain) {
  const std::string page = "<p>One <i>two. Three</i> four.</p>";
  EXPECT_THAT(markup_of(*document_of(page, "a.html")),
              ElementsAre(R"(One <g id="1">two.</g>)", R"(<g id="1">Three</g> four.)"));
  EXPECT_EQ(translated_as("a.html", page, {R"(A <g id="1">b.</g>)", R"(<g id="1">C</g> d.)"}),
            "<p>A <i>b. C</i> d.</p>");
  EXPECT_EQ(translated_as("a.html", page, {R"(<g id="1">B</g> a.)"}),
            "<p><i>B</i> a.<i> Three</i> four.</p>");
}

TEST(Html, IsWrittenInUtf8AndSaysSo) {
  EXPECT_EQ(translated_as("a.html", "<head><meta charset=windows-1252></head><p>Caf\xE9", {}),
            "<head><meta charset=\"utf-8\"></head><p>Café");
  EXPECT_EQ(translated_as("a.html", "<head></head><p>Door", {"Tür"}),
            "<head><meta charset=\"utf-8\"/></head><p>Tür");
}

TEST(Html, MisplacedTagsLoseNoTextAndDeepNestingIsRefused) {
  EXPECT_THAT(
      markup_of(*document_of(
          "<table>Stray<tr><td><b>Bold<td>Next</table><b>Open<p>Inner</b> end<svg><text>No</text></svg>",
          "a.html")),
      testing::IsSupersetOf({"Stray", "Bold", "Next", "Open", "Inner"}));
  std::string deep;
  for (int i = 0; i < 2000; ++i) deep += "<div>\n";
  EXPECT_THAT([&] { document_of(deep, "a.html"); }, Fails(Failure::kTooLarge, "line 1001"));
}

TEST(Markdown, GivesWhatPeopleReadAndKeepsTheRest) {
  const std::string text =
      "---\ntitle: x\n---\n# The *big* one #\n\n> Run `ls -l` and see [the\n> guide](a.md \"T\").  \n> Then "
      "\\*stop\\* &amp; go.\n\n"
      "```\ncode here\n```\n\n- [x] **Done**\n- See [ref] ![](p.png) <http://a.b>\n\n| A | B \\| C "
      "|\n|---|---|\n\n[ref]: u\n";
  const auto file = document_of(text, "a.md");
  EXPECT_THAT(markup_of(*file),
              ElementsAre(R"(The <g id="1">big</g> one)",
                          R"(Run <x id="1"/> and see <g id="2">the guide</g>.)", "Then *stop* &amp; go.",
                          "Done", R"(See <g id="1">ref</g> <x id="2"/> <x id="3"/>)", "A", "B | C"));
  EXPECT_THAT(file->warnings(), IsEmpty());
  EXPECT_EQ(with_targets(*file, {}), text);
  EXPECT_EQ(
      with_targets(*file,
                   {R"(Der<g id="1"> große </g>da)", R"(<g id="2">Lies</g> <x id="1"/>.)", "- Halt [1].",
                    "Fertig", R"(<g id="1">Siehe</g> <x id="2"/><x id="3"/>)", "1. X", "Y|Z"}),
      "---\ntitle: x\n---\n# Der *große* da #\n\n> [Lies](a.md \"T\") `ls -l`.  \n> \\- Halt \\[1\\].\n\n"
      "```\ncode here\n```\n\n- [x] **Fertig**\n- [Siehe][ref] ![](p.png)<http://a.b>\n\n| 1\\. X | Y\\|Z "
      "|\n|---|---|\n\n[ref]: u\n");
}

TEST(Prose, AnyTargetStaysTextAndReadsBack) {
  const std::vector<std::string> pieces = {"<", ">", "&",  "&amp;", "*",  "_",   "**",  "`",    "[", "]",
                                           "(", ")", "\\", "#",     "|",  "~",   "\"",  "'",    "-", "+",
                                           "=", "a", "b",  "ü",     "字", " x ", "<b>", "</p>", "1", "<!--"};
  std::mt19937 random(7);
  for (int round = 0; round < 600; ++round) {
    std::string target;
    for (unsigned i = random() % 8; i-- > 0;) target += pieces[random() % pieces.size()];
    target = std::string(trim(target + "w" + pieces[random() % pieces.size()]));
    if (target.find("  ") != std::string::npos) continue;
    for (const auto& [name, bytes] : {std::pair("a.html", "<p>Text</p>"),
                                      {"a.html", "<img alt='Text'>"},
                                      {"a.md", "Text\n"},
                                      {"a.md", "## Text\n"},
                                      {"a.md", "|Text|\n|-|\n"}}) {
      const std::string written = translated_as(name, bytes, {text::to_markup({target})});
      std::string read;
      const auto again = document_of(written, name);
      for (const DocumentSegment& segment : again->segments()) {
        read += segment.source.text;
        EXPECT_THAT(segment.source.tags, IsEmpty()) << written;
      }
      // A ! cuts sentences, and a piece of only marks is no segment.
      if (target.find('!') == std::string::npos) {
        EXPECT_EQ(read, target) << written;
      }
    }
  }
}

}  // namespace
}  // namespace precedent::importers
