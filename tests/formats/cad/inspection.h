#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "support/files.h"

namespace octavo::test {

/// What Open CASCADE finds in a file: see cad_inspector.
struct Inspection {
  explicit Inspection(const Path& path) {
    const Path program = Path(OCTAVO_PROGRAM).replace_filename("cad_inspector");
    facts = nlohmann::json::parse(run_program({program, path}).output);
    EXPECT_EQ(facts["valid"], true);
  }
  double operator[](const char* name) const { return facts.value(name, 0.0); }

  nlohmann::json facts;
};

}  // namespace octavo::test
