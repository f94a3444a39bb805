#pragma once

// Seeing a run: a progress bar, a trace, what is wrong with it, and a page of plots.

#include <anneal/report/findings.hpp>
#include <anneal/report/progress_bar.hpp>
#include <anneal/report/trace.hpp>
#include <anneal/report/write_report.hpp>
