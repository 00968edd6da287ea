// The window in Korean. A test that finds text missing prints the entries to paste into po/ko.
#include "ui/language/language.h"

#include <SDL.h>

#include "commands/plain_words.h"
#include "compare/answer.h"
#include "compare/tally.h"
#include "core/text.h"
#include "polygons/brep/euler.h"
#include "ui/driver.h"
#include "ui/language/hangul.h"
#include "ui/language/source_text.h"
#include "ui/widgets/widgets.h"

namespace octavo::test {
namespace {

using Texts = std::set<std::string>;

ui::Catalogue catalogue(const std::string& name) {
  return ui::parse_catalogue(contents_of(Path(OCTAVO_SOURCE_DIR) / "po/ko" / name));
}

Texts english_of(const ui::Catalogue& entries) {
  Texts english;
  for (const auto& entry : entries) english.insert(entry.first);
  return english;
}

/// As entries of a .po file, those of the texts that are not among the others.
std::string entries_for(const Texts& texts, const Texts& others) {
  std::string po;
  for (const std::string& text : texts) {
    if (others.contains(text) || !has_words(text)) continue;
    po += "\nmsgid \"";
    for (const char letter : text)
      po += letter == '\n' ? "\\n"
                           : (letter == '"' || letter == '\\' ? "\\" : "") + std::string(1, letter);
    po += "\"\nmsgstr \"\"\n";
  }
  return po;
}

void expect_in_step(const std::string& name, const Texts& needed, const Texts& translated,
                    const Texts& possible) {
  const std::string missing = entries_for(needed, translated);
  EXPECT_TRUE(missing.empty()) << "Add these to po/ko/" << name << ":\n" << missing;
  const std::string unused = entries_for(english_of(catalogue(name)), possible);
  EXPECT_TRUE(unused.empty()) << "Remove these from po/ko/" << name << ":\n" << unused;
}

TEST(Korean, HasAllOfTheWindowsText) {
  SourceText source = scan_source();
  for (const Sample& sample : samples()) {
    source.window.insert(sample.title);
    if (sample.short_title != nullptr) source.window.insert(sample.short_title);
  }
  for (const EulerRule& rule : euler_rules()) source.window.emplace(rule.meaning);
  for (const auto& preset : tissue_presets) source.window.emplace(preset.name);
  for (const auto& preset : contrast_presets) source.window.emplace(preset.name);
  for (const auto& preset : transfer_presets) source.window.emplace(preset.name);
  source.window.insert(arithmetic_headings.begin(), arithmetic_headings.end());
  for (const auto& kind : surface_kinds) source.window.emplace(kind.name);
  for (const Rung& rung : rungs) source.window.emplace(rung.title);
  source.window.insert({count_differences, example_differences, noise_note, title_of(Method::basis),
                        title_of(Method::matrix)});
  expect_in_step("window.po", source.window, english_of(ui::korean_window()), source.all);
}

TEST(Korean, HasEveryCommandsHelpAndForm) {
  Texts needed;
  for (const Command& command : commands()) {
    needed.emplace(command.help);
    for (const Parameter& parameter : command.parameters) needed.emplace(parameter.help);
    needed.insert(static_cast<char>(command.name[0] - 'a' + 'A') +
                  std::string(command.name.substr(1)));
    for (const Parameter& parameter : command.parameters) needed.emplace(word_for(parameter));
  }
  expect_in_step("commands.po", needed, english_of(ui::korean_window()), needed);
}

TEST(FormWords, OperandsGoByTheirNamesAndArticlesStay) {
  const std::array<std::string, 2> names{"lid", "path"};
  EXPECT_EQ(with_operands_named("A turned. A sheet of A's, along B. NURBS", names),
            "“lid” turned. A sheet of lid's, along “path”. NURBS");
  EXPECT_EQ(with_operands_named("A에 B를", names), "“lid”에 “path”를");
  EXPECT_EQ(word_for(command_named("scale").parameters[0]), "factor");
  EXPECT_EQ(word_for(command_named("move").parameters[0]), "shift");
  EXPECT_EQ(word_for(command_named("dilate").parameters[0]), "distance");
}

TEST(Korean, HasEveryMessage) {
  const SourceText source = scan_source();
  EXPECT_TRUE(source.messages.contains("the folder is empty"));
  expect_in_step("messages.po", source.messages, english_of(ui::korean_messages()), source.all);
}

/// Its fields in braces and its printf conversions, in order.
std::string fields_of(std::string_view format) {
  std::string fields;
  const std::vector<std::string_view> pieces = ui::pieces_round_fields(format);
  for (std::size_t i = 1; i < pieces.size(); ++i)
    fields.append(pieces[i - 1].end(), pieces[i].begin());
  for (std::size_t at = format.find('%'); at != std::string_view::npos;
       at = format.find('%', at + 2))
    fields += format.substr(at, format.find_first_of("dfg%", at + 1) + 1 - at);
  return fields;
}

TEST(Korean, KeepsTheFieldsOfEveryFormat) {
  for (const auto& [english, korean] : ui::korean_window())
    EXPECT_EQ(fields_of(korean), fields_of(english)) << english;
  for (const auto& entry : ui::korean_messages()) {
    std::string message;
    for (const std::string_view piece : ui::pieces_round_fields(entry.first))
      message += std::string(piece) + "7";
    message.pop_back();
    const auto translated = [&] { return ui::translated_message({entry}, message); };
    EXPECT_NO_THROW(EXPECT_NE(translated(), message)) << entry.first;
  }
}

TEST(Korean, TranslatesAMessageWithinAMessage) {
  const auto korean = [](const char* message) {
    return ui::translated_message(ui::korean_messages(), message);
  };
  EXPECT_EQ(korean("my scans/a.octavo: line 3: there is no object 'b'; did you mean 'a'?"),
            "my scans/a.octavo: 3번째 줄: 'b' 객체는 없습니다. 'a' 아닌가요?");
  EXPECT_EQ(korean("a.stl: cannot open it: Permission denied"),
            "a.stl: 열 수 없습니다: 권한이 없습니다");
  EXPECT_EQ(korean("2 of 5 holes are narrower than the kerf, and are not cut"),
            "구멍 5개 중 2개는 절단 폭보다 좁아 자르지 않습니다");
  EXPECT_EQ(korean("{odd}: and unheard of"), "{odd}: and unheard of");
}

TEST(Korean, FileNamesFromMacOsAndWindowsAreLegible) {
  EXPECT_EQ(ui::legible("한글.stl"), "한글.stl");
  EXPECT_EQ(ui::legible("\u1112\u1161\u11AB\u1100\u1173\u11AF.stl"), "한글.stl");
  EXPECT_EQ(ui::legible("폴더/\xC7\xD1\xB1\xDB.stl: 없음"), "폴더/한글.stl: 없음");
  EXPECT_EQ(ui::legible("caf\xE9"), "caf\xE9");
}

class DisplayLanguage : public DisplayWindow {
 protected:
  ~DisplayLanguage() override { ui::set_language(ui::Language::english); }

  void expect_labels_to_fit() {
    const ui::Rect area = app.window.area();
    for (const auto& [label, rect] : app.window.widgets) {
      if (!ui::korean_window().contains(label)) continue;
      EXPECT_LE(ui::text_width(ui::tr(label.c_str())) + 2, rect.size.x) << label;
      EXPECT_LE(rect.end().x, area.size.x) << label;
    }
  }
};

TEST_F(DisplayLanguage, FollowsTheLocaleUntilTheSwitchIsUsed) {
  unsetenv("LANGUAGE");
  unsetenv("LC_ALL");
  setenv("LC_MESSAGES", "ko_KR.UTF-8", 1);
  EXPECT_EQ(ui::preferred_language(), ui::Language::korean);
  setenv("LC_MESSAGES", "kok_IN", 1);
  EXPECT_EQ(ui::preferred_language(), ui::Language::english);
  click("한국어");
  EXPECT_STREQ(ui::tr("Unfold"), "전개");
  EXPECT_EQ(ui::preferred_language(), ui::Language::korean);
  click("English");
  setenv("LC_MESSAGES", "ko_KR.UTF-8", 1);
  EXPECT_EQ(ui::preferred_language(), ui::Language::english);
  unsetenv("LC_MESSAGES");
}

TEST_F(DisplayLanguage, TheFontsHaveEveryLetter) {
  std::string all;
  for (const auto& entry : ui::korean_window()) all += entry.second;
  std::erase(all, '\n');
  ImFontGlyphRangesBuilder letters;
  letters.AddText(all.c_str());
  for (ImWchar letter = 1; letter < 0xFFFF; ++letter) {
    if (!letters.GetBit(letter)) continue;
    EXPECT_TRUE(ui::has_glyph(*ImGui::GetFont(), letter)) << letter;
    EXPECT_TRUE(ui::has_glyph(*app.window.fonts().bold, letter)) << letter;
  }
}

TEST_F(DisplayLanguage, OpensAFileWhoseNameIsNotInSyllables) {
  scratch.write("\u1112\u1161\u11AB.octavo", "a = box size=1");
  click("Open…");
  answer_dialog(scratch.folder(), "Open");
  click("한.octavo");
  click("Open");
  EXPECT_EQ(app.session.chosen_name(), "a") << app.session.problem;
}

TEST_F(DisplayLanguage, EveryLabelFitsASmallWindowInBoth) {
  SDL_SetWindowSize(app.window.context().window(), 1280, 720);
  const std::vector<std::pair<Path, std::vector<std::string>>> tours{
      {"phantom:16",
       {"Rotate", "Next", "Animate", "The camera", "Compare", "Left", "As published", "Benchmark",
        "Inspect", "Cut", "Measure", "Combine", "Export", "Select", "Steps", "Step 1",
        "Back to tools"}},
      {*dataset("unfold-duct.octavo"),
       {"Paper", "Undo", "Model", "Change", "Detail", "Free-form", "Boolean", "Topology", "Files",
        "Make"}},
      {*dataset("faulty-bracket.dxf"), {"Offset", "Explode", "Cut", "Loops"}}};
  app.offers_samples = true;
  for (const auto& [file, stops] : tours) {
    app.session.open({file});
    settle();
    for (const std::string& stop : stops) {
      for (const ui::Language language : {ui::Language::korean, ui::Language::english}) {
        ui::set_language(language);
        settle();
        expect_labels_to_fit();
      }
      click(stop);
    }
  }
  EXPECT_EQ(app.window.area().size.x, 1280);
}

}  // namespace
}  // namespace octavo::test
