#pragma once

#include <unordered_map>

#include "commands/expression.h"
#include "core/located_error.h"
#include "document/step.h"
#include "scene/scene.h"

namespace octavo {

/// The most steps in a document. One more is refused, so whatever is made can be saved.
inline constexpr std::size_t max_document_steps = 200'000;

/// One step of many failed, while they were run again.
class StepError : public LocatedError {
 public:
  StepError(std::size_t failed, const Error& why)
      : LocatedError(spot_of(why), fmt::format("step {}: {}", failed + 1, why.what())),
        step(failed),
        cause(why.what()) {}

  /// From 0.
  std::size_t step;
  std::string cause;
};

/// A list of steps, the latest object of each name that they made, and perhaps a scene. A copy is
/// cheap and shares nothing that changes, so it may run commands on another thread. Whatever throws
/// leaves the document as it was.
class Document {
 public:
  struct Entry {
    /// The comments and blank lines before it.
    std::string remarks;
    std::shared_ptr<const Step> step;

    bool operator==(const Entry&) const = default;
  };
  /// A step that has yet to be run.
  struct Line {
    std::string remarks;
    std::string text;

    bool operator==(const Line&) const = default;
  };
  /// Turns one document into another: it keeps the first steps, and replaces the rest.
  struct Revision {
    std::size_t kept = 0;
    std::vector<Entry> entries{};
    std::optional<double> tolerance{};
    SceneChange scene{};
  };

  Document() = default;
  /// Only a document that is given somewhere to keep `recent` results is meant to be undone.
  explicit Document(Surroundings surroundings, std::shared_ptr<RecentResults> recent = nullptr)
      : surroundings_(std::move(surroundings)), recent_(std::move(recent)) {}

  /// Adds a step. A UsageError means that the line is wrong in itself.
  void run(std::string_view line, Job& job);
  /// Replaces all the steps at once, and runs just those that differ or depend on one that does.
  /// Throws StepError.
  void rewrite(std::span<const Line> lines, Job& job);
  /// The same for one step, from 0.
  void revise(std::size_t step, std::string_view line, Job& job);
  /// Takes out the steps that made only this object. If others were made from it, adds a deletion.
  void remove(const std::string& name, Job& job);

  /// How far facets may stray from free-form shapes and fillets, in millimetres. With none, each
  /// shape takes a share of its own size.
  [[nodiscard]] std::optional<double> tolerance() const { return tolerance_; }
  /// Runs every step again. Throws StepError.
  void set_tolerance(std::optional<double> tolerance, Job& job);

  [[nodiscard]] Segments segments() const { return segments_; }
  /// Call it before any step is added.
  void set_segments(Segments segments) { segments_ = segments; }
  /// Those that its `let` lines name.
  [[nodiscard]] const Numbers& numbers() const { return numbers_; }

  [[nodiscard]] Revision revision_to(const Document& other) const;
  /// Runs steps again only if their results are wanted and no longer held.
  void apply(const Revision& revision, Job& job);

  /// Replaces the steps that set an object's movement, as far as no other step needs them.
  void set_movement(const std::string& name, const Movement& movement, Job& job);

  /// The object, with its carrier or its two parties as they are now and not as they were when its
  /// step ran. One that has been deleted stays as it was. Throws as `at` does.
  [[nodiscard]] NamedObject current(const std::string& name) const;
  /// The current object of each name, in the order in which the names first appeared.
  [[nodiscard]] std::vector<NamedObject> objects() const;
  /// The same without those that are released and that the scene has no use for.
  [[nodiscard]] std::vector<NamedObject> objects_in_scene() const;
  [[nodiscard]] std::vector<std::string> names() const;
  [[nodiscard]] bool has(const std::string& name) const { return binding_of(name) != nullptr; }
  /// Null if there is none. It lives as long as its name stands for it, in any copy.
  [[nodiscard]] const NamedObject* find(const std::string& name) const;
  /// Throws Error, with the nearest name, if there is none.
  [[nodiscard]] const NamedObject& at(const std::string& name) const;
  /// Frees an object's memory. If it is asked for after all, it is made again at that moment.
  void release(const std::string& name);

  /// The object that was made last; null if there is none.
  [[nodiscard]] const NamedObject* latest() const;
  /// What a verb pictures or converts: the scene's focus if that is shown, or else the last shown
  /// object to be made. It is a measurement only if there is nothing else.
  [[nodiscard]] const NamedObject* shown() const;
  /// What the document stands for: with a scene what is shown, and without one the latest.
  [[nodiscard]] const NamedObject* result() const { return scene ? shown() : latest(); }
  /// The bodies that later steps have made into others.
  [[nodiscard]] std::set<std::string> used_up() const;
  /// `stem`, or else the first of stem2, stem3 and so on that names nothing.
  [[nodiscard]] std::string unused_name(std::string_view stem) const;

  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  [[nodiscard]] std::vector<std::string> lines() const;
  /// What `rewrite` would take to change nothing.
  [[nodiscard]] std::vector<Line> script() const;
  /// The files and folders that the steps read, through other documents too.
  [[nodiscard]] std::set<Path> inputs() const;

  /// Keeps a comment or blank line, to be saved before the next step.
  void add_remark(std::string_view line);
  /// Those after the last step.
  [[nodiscard]] const std::string& remarks() const { return remarks_; }
  [[nodiscard]] const Surroundings& surroundings() const { return surroundings_; }
  void set_surroundings(Surroundings surroundings) { surroundings_ = std::move(surroundings); }

  /// Steps keep it in order: what they make is shown, and the bodies that they use up are hidden.
  std::optional<Scene> scene;

 private:
  /// What a name stands for, or stood for.
  struct Binding {
    /// Null once the name is deleted or renamed.
    const Step* step = nullptr;
    /// Null while it is released.
    mutable StepResult result{};
    /// Its place among the objects, and that of its step among the steps.
    std::size_t order = 0;
    std::size_t place = 0;
    bool used_up = false;
    /// If it was renamed, to what.
    std::string successor{};
    /// Each command that has been assigned to the name, and how often.
    std::vector<std::pair<const Command*, int>> assignments{};
  };
  using KnownSteps = std::map<Step::Recipe, std::shared_ptr<const Step>>;

  [[nodiscard]] const Binding* binding_of(const std::string& name) const;
  [[nodiscard]] const NamedObject& object_of(const Binding& binding) const;
  /// What an object of this name is called now; "" if it is gone.
  [[nodiscard]] std::string present_name(std::string name) const;
  /// `carried` holds the names on the way here. Throws Error if it comes back to one.
  [[nodiscard]] Movement with_current_carrier(Movement movement,
                                              std::vector<std::string> carried) const;
  [[nodiscard]] Object with_current_carriers(const NamedObject& named) const;
  [[nodiscard]] std::string label_for(const Statement& statement) const;
  [[nodiscard]] Step::Workshop workshop(Job& job) const {
    return {surroundings_, recent_.get(), job};
  }
  /// With the same settings and scene, and no steps.
  [[nodiscard]] Document emptied() const;

  /// Runs the line, unless a known step has the very same recipe.
  void add(const Line& line, const KnownSteps& known, Job& job);
  void bind(Entry entry);
  void follow_in_scene(const Step& step);
  /// Becomes the other, once that holds all its objects.
  void become(Document other, Job& job);
  void rewrite_as(Document fresh, std::span<const Line> lines, Job& job);

  Surroundings surroundings_;
  std::shared_ptr<RecentResults> recent_;
  std::vector<Entry> entries_;
  std::unordered_map<std::string, Binding> bindings_;
  Numbers numbers_;
  Segments segments_ = Segments::fixed;
  std::string remarks_;
  std::optional<double> tolerance_;
};

}  // namespace octavo
