package io.sheafdb.types.internal.dialect.genji;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sheafdb.types.internal.dialect.OpenTables;
import io.sheafdb.types.internal.error.Messages;
import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.memory.Memory;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a table declares about one path and those below it. An instance serves one thread. */
final class FieldRule {
    private final String path;
    private final byte[] name;
    private final int index;
    private final List<FieldRule> children = new ArrayList<>();
    private final Value value = new Value();
    private @Nullable SqlType type;
    private @Nullable Converter converter;
    private boolean notNull;
    private boolean dropped;
    private boolean seen;

    private FieldRule(String path, String step) {
        this.path = path;
        name = step.getBytes(UTF_8);
        index = Containers.index(step);
    }

    /** The rule for whole rows, which leaves out the fields named. */
    static FieldRule of(List<OpenTables.Constraint> constraints, List<String> dropped) {
        FieldRule root = new FieldRule("", "");
        dropped.forEach(name -> root.child(name).dropped = true);
        for (OpenTables.Constraint constraint : constraints) {
            FieldRule rule = root;
            for (String step : constraint.path()) {
                rule = rule.child(step);
            }
            rule.notNull |= constraint.notNull();
            if (constraint.type() != null && !constraint.type().equals(GenjiTypes.ANY)) {
                rule.type = constraint.type();
                rule.converter = new Converter(constraint.type());
            }
        }
        return root;
    }

    private FieldRule child(String step) {
        for (FieldRule child : children) {
            if (Arrays.equals(child.name, step.getBytes(UTF_8))) {
                return child;
            }
        }
        FieldRule child = new FieldRule(path.isEmpty() ? step : path + "." + step, step);
        children.add(child);
        return child;
    }

    /**
     * Copies an array or document, with its declared members checked and converted.
     *
     * @param keepsOthers whether members that no rule names are copied too
     */
    void copyMembers(Node container, boolean keepsOthers, TreeBuilder out) {
        boolean document = container.tag() == Tag.OBJECT;
        out.open(container.tag());
        for (int i = 0, size = container.size(); i < size; i++) {
            FieldRule rule = find(document ? container.key(i) : null, i);
            if (rule == null ? !keepsOthers : rule.dropped) {
                continue;
            }
            if (document) {
                out.add(container.key(i));
            }
            Node member = document ? container.value(i) : container.element(i);
            if (rule == null) {
                out.add(member);
            } else {
                rule.seen = true;
                rule.copy(member, out);
            }
        }
        out.close();
        checkUnseen();
    }

    private @Nullable FieldRule find(@Nullable Node key, int position) {
        for (int i = 0; i < children.size(); i++) {
            FieldRule child = children.get(i);
            if (key == null ? child.index == position : child.isNamed(key)) {
                return child;
            }
        }
        return null;
    }

    private boolean isNamed(Node key) {
        boolean same = key.byteCount() == name.length;
        for (int i = 0; same && i < name.length; i++) {
            same = Memory.getByte(key.bytes() + i) == name[i];
        }
        return same;
    }

    private void copy(Node member, TreeBuilder out) {
        if (value.load(member).tag() == Tag.NULL) {
            checkAbsent("NULL");
            addZero(out);
            return;
        }
        if (converter != null && !converter.convert(value)) {
            throw converter.error(
                    value, " for the field " + Messages.name(path), "Change the value, or declare another type.");
        }
        if (value.isContainer() && !children.isEmpty()) {
            copyMembers(value.node(), true, out);
        } else {
            checkUnseen();
            value.addTo(out);
        }
    }

    private void addZero(TreeBuilder out) {
        Tag tag = type == null ? Tag.NULL : GenjiTypes.tag(type);
        switch (tag) {
            case INTEGER, DURATION -> out.addLong(tag, 0);
            case DOUBLE -> out.addDouble(0);
            case TEXT, BINARY -> out.addBytes(tag, name, 0, 0);
            case ARRAY, OBJECT -> out.open(tag).close();
            default -> out.add(tag);
        }
    }

    private void checkAbsent(String state) {
        if (notNull) {
            throw SqlState.NOT_NULL_VIOLATION.error("The field " + Messages.name(path) + " is " + state
                    + ", but it is declared NOT NULL. Give it a value.");
        }
        checkUnseen();
    }

    /** Checks the members that the value just copied lacks, and readies the rules for the next. */
    private void checkUnseen() {
        for (int i = 0; i < children.size(); i++) {
            FieldRule child = children.get(i);
            if (!child.seen) {
                child.checkAbsent("missing");
            }
            child.seen = false;
        }
    }
}
