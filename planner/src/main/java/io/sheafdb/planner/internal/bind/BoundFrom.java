package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Plan;

/** A part of a FROM clause: its rows, and the names that reach their columns. */
record BoundFrom(Plan plan, Scope scope) {}
