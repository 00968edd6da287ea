#pragma once

namespace octavo {

/// Several functions as one, for std::visit. A kind that none of them takes fails to compile.
template <class... Functions>
struct Overloads : Functions... {
  using Functions::operator()...;
};

template <class... Functions>
Overloads(Functions...) -> Overloads<Functions...>;

}  // namespace octavo
