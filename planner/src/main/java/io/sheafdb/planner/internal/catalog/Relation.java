package io.sheafdb.planner.internal.catalog;

/** Something that FROM can name. */
public sealed interface Relation permits Table, View {
    String name();
}
