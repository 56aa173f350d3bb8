package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Bytes;
import io.sheafdb.types.internal.vector.JavaValues;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Scratch;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Converts between a nested value and the Java objects of its members. Not for hot loops. */
public final class NestedValues {
    private NestedValues() {}

    /** The elements, the fields, or key, value, key, value and so on; each of the class that its kind names. */
    public static List<@Nullable Object> members(SqlType type, Object value) {
        return Scratch.withVector(type, value, vector -> {
            Node node = new Node().at(vector.slot(0));
            Vector member = new Vector(vector.workspace());
            List<@Nullable Object> members = new ArrayList<>();
            for (int i = 0; i < node.size(); i++) {
                SqlType memberType = type.member(Nested.memberAt(type, i));
                member.reset(memberType.layout());
                node.element(i).copyTo(member, 0);
                members.add(JavaValues.get(member, 0, memberType));
            }
            return members;
        });
    }

    /** The reverse of {@link #members}. */
    public static Bytes of(SqlType type, List<? extends @Nullable Object> members) {
        TreeBuilder tree = new TreeBuilder().open(Tag.ARRAY);
        try (Workspace workspace = Scratch.workspace()) {
            Vector member = new Vector(workspace);
            for (int i = 0; i < members.size(); i++) {
                SqlType memberType = type.member(Nested.memberAt(type, i));
                member.reset(memberType.layout());
                JavaValues.set(member, 0, memberType, members.get(i));
                tree.addMember(member, 0, memberType);
            }
        }
        return tree.close().finish();
    }
}
