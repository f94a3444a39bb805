#pragma once

// Libraries that take everyday words for their macros, in an order in which they bear each other.
// For C++, curses withdraws `box`, `clear`, `erase`, `move` and `refresh`, and keeps the rest.

// clang-format off
#include <QtCore/QObject>
#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <curses.h>
// clang-format on

#if !defined(slots) || !defined(Complex) || !defined(border) || !defined(timeout)
#error "The macros that this file is meant to bring are missing"
#endif
