package io.sheafdb.planner.internal.syntax;

import java.util.List;

/** @param name in upper case, with one space between words */
public record TypeName(String name, List<Integer> arguments, Place place) {}
