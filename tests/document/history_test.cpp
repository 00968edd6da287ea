// Undo, the memory that it keeps, and changes to earlier steps.
#include "document/history.h"

#include <fmt/ranges.h>
#include <gtest/gtest.h>

#include <random>

#include "document/open_document.h"
#include "document/save_document.h"
#include "polygons/brep/mass.h"
#include "support/files.h"
#include "voxels/octree/measures.h"

namespace octavo::test {
namespace {

using Move = History::Move;

/// A document and its history, as the window keeps them.
class Editing : public testing::Test {
 protected:
  Editing() { begin(RecentResults::usual_budget()); }

  void begin(std::size_t budget) {
    document = Document({}, std::make_shared<RecentResults>(budget));
    document.scene.emplace();
  }
  void edit(const std::function<void()>& change) {
    const Document before = document;
    change();
    history.record(Move::edit, before, document);
  }
  void run(const std::vector<std::string>& lines) {
    for (const std::string& line : lines) edit([&] { document.run(line, job); });
  }
  void travel(Move move) {
    const Document before = document;
    document.apply(history.next(move, document).value(), job);
    history.record(move, before, document);
  }
  [[nodiscard]] const std::shared_ptr<const Octree>& octree(const std::string& name) const {
    return voxels_in(document.at(name).object)->octree;
  }
  [[nodiscard]] const std::shared_ptr<const Body>& body(const std::string& name) const {
    return std::get<BodyObject>(document.at(name).object).body;
  }
  static std::string clip_at(int x) {
    return fmt::format("a = clip a normal=1,0,0 through={},0,0", x);
  }

  Job job;
  Document document;
  History history;
};

TEST_F(Editing, OldResultsAreDroppedAndUndoStillReachesEveryStep) {
  begin(20'000);
  run({"a = phantom size=32"});
  std::vector<Octree> copies{*octree("a")};
  std::vector<std::weak_ptr<const Octree>> made;
  for (int x = 60; x > 0; x -= 2) {
    run({clip_at(x)});
    copies.push_back(*octree("a"));
    made.emplace_back(octree("a"));
  }
  std::size_t held = 0;
  for (const auto& result : made)
    held += result.expired() ? 0 : result.lock()->nodes().size_bytes();
  EXPECT_LE(held, 20'000 + octree("a")->nodes().size_bytes());

  const Octree* recent = made[made.size() - 2].lock().get();
  ASSERT_NE(recent, nullptr);
  for (std::size_t step = copies.size() - 1; step-- > 0;) {
    travel(Move::undo);
    ASSERT_TRUE(*octree("a") == copies[step]) << step;
    EXPECT_TRUE(step != copies.size() - 2 || octree("a").get() == recent)
        << "the last step was run again";
  }
  while (history.can_redo()) travel(Move::redo);
  EXPECT_TRUE(*octree("a") == copies.back());
}

TEST_F(Editing, UndoDoesNotReadAFileAgain) {
  const Scratch scratch;
  begin(0);
  run({"a = " + open_command(scratch.write("a.octavo", "a = box size=2"), {}), "a = scale a by=2",
       "a = scale a by=2", "a = scale a by=2"});
  std::filesystem::remove(scratch / "a.octavo");
  for (const double volume : {512, 64, 8}) {
    travel(Move::undo);
    EXPECT_DOUBLE_EQ(mass_properties(*body("a")).volume, volume);
  }
}

TEST_F(Editing, AnyMixOfEditsIsUndoneAndRedoneExactly) {
  begin(3000);
  std::mt19937 random(1995);
  run({"a = box size=1"});
  const auto state = [&] {
    std::string text = fmt::format("{}", fmt::join(document.lines(), "\n"));
    for (const std::string& name : document.names())
      text += fmt::format("\n{} {} {}", name, document.scene->shows(name),
                          mass_properties(*body(name)).volume);
    return text;
  };
  std::vector states{state()};
  for (int i = 0; i < 120; ++i) {
    const std::vector<std::string> names = document.names();
    const std::string& name = names[random() % names.size()];
    const std::string fresh = document.unused_name("b");
    switch (random() % 6) {
      case 0:
        run({fmt::format("{} = copy {} by=0,0,{}", fresh, name, i)});
        break;
      case 1:
        run({fmt::format("{} = rename {}", fresh, name)});
        break;
      case 2:
        run({fmt::format("{} = array {} by=0,0,1 count=1", fresh, name)});
        break;
      case 3:
        edit([&] { document.revise(0, fmt::format("a = box size={}", 2 + i), job); });
        break;
      case 4:
        if (names.size() == 1) continue;
        edit([&] { document.remove(name, job); });
        break;
      default:
        run({fmt::format("{0} = scale {0} by=1.1", name)});
    }
    states.push_back(state());
  }
  for (std::size_t i = states.size() - 1; i-- > 0;) {
    travel(Move::undo);
    ASSERT_EQ(state(), states[i]) << i;
  }
  for (std::size_t i = 1; i < states.size(); ++i) {
    travel(Move::redo);
    ASSERT_EQ(state(), states[i]) << i;
  }
}

TEST_F(Editing, UndoGoesOnThroughAnOpenedDocumentAndAnEditEndsRedo) {
  for (const char* line : {"a = box size=1", "b = box size=1 at=5,0,0", "c = union a b"})
    document.run(line, job);
  EXPECT_FALSE(document.scene->shows("a"));
  travel(Move::undo);
  EXPECT_TRUE(document.scene->shows("a"));
  travel(Move::undo);
  EXPECT_FALSE(history.can_undo(document));
  travel(Move::redo);
  EXPECT_TRUE(history.can_redo());
  run({"d = box size=2"});
  EXPECT_FALSE(history.can_redo());
}

TEST_F(Editing, TwoStepsChangeTogetherAndOnlyWhatDependsOnThemRuns) {
  run({"wire = wire points=-3,4,0;-3,0,0;3,0,0;3,4,0", "arc = arc radius=3 angle=180 at=0,4,0",
       "other = sphere radius=1", "plate = union wire arc", "plate = fill plate"});
  const std::shared_ptr<const Body> untouched = body("other");
  std::vector<Document::Line> lines = document.script();
  lines[0].text = "wire = wire points=-5,4,0;-5,0,0;5,0,0;5,4,0";
  EXPECT_TRUE(contains(error_of([&] { document.rewrite(lines, job); }), "step 5: "));
  lines[1].text = "arc = arc radius=5 angle=180 at=0,4,0";
  document.rewrite(lines, job);
  EXPECT_NEAR(mass_properties(*body("plate")).area, 40 + 3.1416 * 25 / 2, 0.3);
  EXPECT_EQ(body("other"), untouched);
}

TEST_F(Editing, DeletingTakesOutOnlyTheStepsThatNothingElseNeeds) {
  run({"a = box size=1", "b = copy a by=3,0,0", "a = scale a by=2", "c = box size=3",
       "c = scale c by=2"});
  document.remove("c", job);
  document.remove("a", job);
  EXPECT_EQ(document.lines(),
            (std::vector<std::string>{"a = box size=1", "b = copy a by=3,0,0", "delete a"}));
  EXPECT_EQ(document.names(), std::vector<std::string>{"b"});
}

TEST_F(Editing, ARenamedObjectKeepsItsPlaceItsLookAndItsFaces) {
  run({"head = phantom size=8", "a = box size=1", "b = box size=2"});
  document.scene->hidden = {"head"};
  document.scene->background = "head";
  document.scene->contrasts["head"] = {1, 2};
  run({"ct = rename head", "cube = rename a", "cube = lift cube height=1 faces=a.top"});
  EXPECT_EQ(document.names(), (std::vector<std::string>{"ct", "cube", "b"}));
  EXPECT_EQ(document.scene->hidden, std::set<std::string>{"ct"});
  EXPECT_EQ(document.scene->background, "ct");
  EXPECT_EQ(document.scene->contrasts.at("ct"), (Contrast{1, 2}));
}

TEST(Releasing, AChainOfNamedEditsHoldsFewResultsYetGivesAny) {
  const Scratch scratch;
  std::string text = "a0 = phantom size=64\n";
  for (int i = 1; i <= 20; ++i)
    text += fmt::format("a{} = clip a{} normal=1,0,0 through={},0,0\n", i, i - 1, 70 - i);
  Job job;
  const Path path = scratch.write("a.octavo", text);
  const Document spare = open_document(path, {}, KeepScan::yes, job, {.wanted = "a7"});
  std::vector<std::string> held;
  for (const Document::Entry& entry : spare.entries()) {
    if (entry.step->result_if_held()) held.push_back(entry.step->statement.name);
  }
  EXPECT_EQ(held, (std::vector<std::string>{"a0", "a7", "a20"}));
  const Document whole =
      open_document(path, {}, KeepScan::yes, job, {std::make_shared<RecentResults>()});
  EXPECT_TRUE(*voxels_in(spare.at("a12").object)->octree ==
              *voxels_in(whole.at("a12").object)->octree);
}

}  // namespace
}  // namespace octavo::test
