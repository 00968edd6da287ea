#pragma once

#include <vector>

#include "core/buffer.h"
#include "core/job.h"
#include "polygons/brep/ids.h"

namespace octavo {

/// Records in one array, with a list of the places that are free to be used again.
template <class Record>
class Pool {
 public:
  Index add(const Record& record) {
    if (free_.empty()) {
      records_.push_back(record);
      return extent() - 1;
    }
    const Index place = free_.back();
    free_.pop_back();
    is_free_[place] = false;
    records_[place] = record;
    return place;
  }

  void remove(Index place) {
    is_free_.resize(records_.size());
    is_free_[place] = true;
    free_.push_back(place);
  }

  void reserve(std::size_t count) { records_.reserve(count); }

  Record& operator[](Index place) { return records_[place]; }
  const Record& operator[](Index place) const { return records_[place]; }

  [[nodiscard]] bool holds(Index place) const {
    return place < extent() && (place >= is_free_.size() || !is_free_[place]);
  }
  /// One more than the greatest place that was ever used.
  [[nodiscard]] Index extent() const { return static_cast<Index>(records_.size()); }
  [[nodiscard]] std::size_t size() const { return records_.size() - free_.size(); }
  [[nodiscard]] std::size_t bytes() const {
    return records_.capacity() * sizeof(Record) + free_.capacity() * sizeof(Index) +
           is_free_.capacity() / 8;
  }

 private:
  Buffer<Record> records_;
  std::vector<Index> free_;
  std::vector<bool> is_free_;  ///< empty until something is removed
};

/// The ids below `extent` that a body holds, in order. A long pass over them heeds Stop.
template <class Owner, class IdType>
class IdRange {
 public:
  struct Iterator {
    const Owner* owner;
    IdType id;
    Index extent;

    IdType operator*() const { return id; }
    Iterator& operator++() {
      do {
        if (++id.index % 65'536 == 65'535) heed_stop();
      } while (id.index < extent && !owner->holds(id));
      return *this;
    }
    bool operator==(const Iterator& other) const { return id == other.id; }
  };

  IdRange(const Owner& owner, Index extent) : owner_(&owner), extent_(extent) {}

  [[nodiscard]] Iterator begin() const { return ++Iterator{owner_, {}, extent_}; }
  [[nodiscard]] Iterator end() const { return {owner_, {extent_}, extent_}; }
  /// The size of an array that any of the ids may index.
  [[nodiscard]] Index extent() const { return extent_; }

 private:
  const Owner* owner_;
  Index extent_;
};

}  // namespace octavo
