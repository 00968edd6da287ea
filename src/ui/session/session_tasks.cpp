// Edits, undo, and the queue through which all long work passes.
#include "ui/language/translation.h"
#include "ui/session/session.h"

namespace octavo::ui {
namespace {

/// The object to choose after an edit: the scene's focus, or else the one that was chosen, or else
/// the last that is shown. Null if nothing has a shape.
const NamedObject* choice_in(const Document& document, std::span<const NamedObject> objects,
                             const std::string& earlier) {
  for (const NamedObject* named :
       {document.find(document.scene->focus), document.find(earlier), document.shown()}) {
    if (named != nullptr && has_shape(named->object)) return named;
  }
  const auto merit = [&](const NamedObject& named) {
    return std::pair(has_shape(named.object), document.scene->shows(named.name));
  };
  const auto best = std::ranges::max_element(objects, {}, merit);
  return best != objects.end() && has_shape(best->object) ? &*best : nullptr;
}

}  // namespace

Session::Work Session::changing(const Edit& change, const Done& done, Scope scope) {
  const auto before = std::make_shared<const State>(state_);
  return [=, this, earlier = chosen_name_, depth = depth_](Job& job) -> Task::Finish {
    const auto state = std::make_shared<State>(*before);
    Document& document = state->document;
    change(document, job);
    state->objects = document.objects();
    const NamedObject* chosen =
        choice_in(document, state->objects, scope == Scope::same_document ? earlier : "");
    state->prepared.update(state->objects, *document.scene, chosen, depth, job);
    return [=, this, choice = chosen != nullptr ? chosen->name : ""] {
      const Document after = state->document;
      if (scope == Scope::new_document) {
        adopt(std::move(*state), choice);
        return done(before->document, after);
      }
      // Meanwhile the user may have turned the camera, ticked objects or chosen another.
      Scene& merged = state->document.scene.emplace(scene());
      SceneChange(*before->document.scene, *after.scene).apply(merged);
      const NamedObject* meanwhile = after.find(chosen_name_);
      const bool stays = choice == earlier && meanwhile != nullptr &&
                         has_shape(meanwhile->object) && state->prepared.holds(meanwhile->object);
      adopt(std::move(*state), stays ? std::string(chosen_name_) : choice);
      done(before->document, after);
    };
  };
}

void Session::adopt(State state, const std::string& choice) {
  const bool edited = state.document.entries() != document().entries();
  state_ = std::move(state);
  if (edited) {
    ++edition_;
    draft.reset();
  }
  set_chosen(choice);
  restage();
}

void Session::edit(const Edit& change, const Failed& failed) {
  const auto done = [this](const Document& before, const Document& after) {
    if (before.entries() == after.entries() && before.tolerance() == after.tolerance()) return;
    history_.record(History::Move::edit, before, after);
    guard_work();
  };
  queue_.push_back({[=, this] { return changing(change, done); }, Pace::normal, failed});
}

void Session::run(const std::string& line, const Failed& failed) {
  edit([line](Document& document, Job& job) { document.run(line, job); }, failed);
}

void Session::travel(History::Move move) {
  queue_.push_back({[this, move]() -> Work {
    const std::optional<Document::Revision> revision = history_.next(move, document());
    if (!revision) return [](Job&) { return [] {}; };
    return changing([revision](Document& document, Job& job) { document.apply(*revision, job); },
                    [this, move](const Document& before, const Document& after) {
                      history_.record(move, before, after);
                      guard_work();
                    });
  }});
}

void Session::prepare_later(const std::string& to_choose) {
  queue_.push_back({[this, to_choose] {
    return changing(
        [to_choose](Document& document, Job&) {
          if (!to_choose.empty()) document.scene->focus = to_choose;
        },
        [](const Document&, const Document&) {});
  }});
}

void Session::guard_work() {
  if (!file_.guard(document()))
    status = tr("No copy could be kept against a crash; save your steps.");
}

void Session::start(std::function<Task::Finish(Job&)> work, Pace pace) {
  queue_.push_back({[work = std::move(work)] { return work; }, pace});
}

void Session::poll() {
  const bool was_running = task_.running();
  const int before = opening_;
  try {
    if (task_.poll() && (opening_ != before || !job().warnings().empty()))
      warnings = job().warnings();
  } catch (const Cancelled&) {
    status = tr("Cancelled; nothing was changed.");
  } catch (const std::bad_alloc&) {
    problem = tr("There is not enough memory for that.");
  } catch (const std::exception& error) {
    refusal = spot_of(error);
    failed_ ? failed_(error.what()) : report(error);
    queue_.clear();
  }
  if (was_running && !busy()) preview.reset();
  if (task_.running() || queue_.empty()) return;
  status.clear();
  refusal.reset();
  const Queued next = std::move(queue_.front());
  queue_.pop_front();
  pace_ = next.pace;
  failed_ = next.failed;
  task_.start(next.make());
}

void Session::cancel() {
  queue_.clear();
  task_.cancel();
}

}  // namespace octavo::ui
