// The pages of a benchmark's results, each in the current pane.
#pragma once

#include "compare/report.h"

namespace octavo::ui {

void show_answer(const Report& report);
void show_changes(const Report& earlier, const Report& later);
void show_chart(const TimingSweep& sweep);
void show_counts(const Report& report);

}  // namespace octavo::ui
