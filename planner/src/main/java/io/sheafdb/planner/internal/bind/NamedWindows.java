package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.syntax.Name;
import io.sheafdb.planner.internal.syntax.WindowSpec;
import io.sheafdb.types.internal.dialect.Syntax;
import io.sheafdb.types.internal.error.SqlState;
import java.util.ArrayList;
import java.util.List;

/** The WINDOW clause of one SELECT. */
final class NamedWindows {
    private final List<WindowSpec.Definition> resolved = new ArrayList<>();
    private final Syntax syntax;

    NamedWindows(List<WindowSpec.Definition> definitions, Syntax syntax) {
        this.syntax = syntax;
        UniqueNames names = new UniqueNames(syntax);
        for (WindowSpec.Definition definition : definitions) {
            Name name = definition.name();
            if (!names.add(name.text())) {
                throw name.place()
                        .error(SqlState.WINDOWING_ERROR, "WINDOW defines " + name.quoted() + " twice. Rename one.");
            }
            resolved.add(new WindowSpec.Definition(name, resolve(definition.window())));
        }
    }

    /** The window with what it takes from a named one written out. */
    WindowSpec resolve(WindowSpec window) {
        Name name = window.base();
        if (name == null) {
            return window;
        }
        WindowSpec base = resolved.stream()
                .filter(definition -> syntax.sameName(definition.name().text(), name.text()))
                .map(WindowSpec.Definition::window)
                .findFirst()
                .orElseThrow(() -> name.place()
                        .error(
                                SqlState.UNDEFINED_OBJECT,
                                "The window " + name.quoted()
                                        + " does not exist. Define it first, with WINDOW name AS (...)."));
        boolean orders = !window.order().isEmpty();
        if (!window.partition().isEmpty()
                || (orders && !base.order().isEmpty())
                || (base.frame() != null && (orders || window.frame() != null))) {
            throw name.place()
                    .error(
                            SqlState.WINDOWING_ERROR,
                            "A window that builds on " + name.quoted()
                                    + " can only add an ORDER BY or a frame after what that one has. Write it out in full.");
        }
        return new WindowSpec(
                null,
                base.partition(),
                orders ? window.order() : base.order(),
                window.frame() != null ? window.frame() : base.frame());
    }
}
