package io.sheafdb.types.internal.nested;

import io.sheafdb.types.internal.error.SqlState;
import io.sheafdb.types.internal.expr.Expr;
import io.sheafdb.types.internal.expr.Kernel;
import io.sheafdb.types.internal.memory.Workspace;
import io.sheafdb.types.internal.policy.BadValue;
import io.sheafdb.types.internal.type.Kind;
import io.sheafdb.types.internal.type.Layout;
import io.sheafdb.types.internal.type.SqlType;
import io.sheafdb.types.internal.vector.Node;
import io.sheafdb.types.internal.vector.Tag;
import io.sheafdb.types.internal.vector.TreeBuilder;
import io.sheafdb.types.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;

/** Feeds all members of a batch to their formulas, a vector at a time, and then puts the values together again. */
final class MemberCast implements Kernel {
    private final SqlType source;
    private final SqlType target;
    private final List<Expr> formulas;
    private final BadValue badValue;
    private final Node node = new Node();
    private final TreeBuilder tree = new TreeBuilder();
    private final MapKeys keys = new MapKeys();
    private Member[] members = new Member[0];

    MemberCast(SqlType source, SqlType target, List<Expr> formulas, BadValue badValue) {
        this.source = source;
        this.target = target;
        this.formulas = formulas;
        this.badValue = badValue;
    }

    @Override
    public void apply(Vector[] arguments, int rows, Vector out) {
        if (members.length == 0) {
            members = new Member[formulas.size()];
            Arrays.setAll(members, i -> new Member(i, out.workspace()));
        }
        for (Member member : members) {
            member.convertAll(arguments[0], rows);
        }
        out.reset(Layout.TREE);
        for (int row = 0; row < rows; row++) {
            if (!assemble(arguments[0].slot(row), out, row)) {
                out.setNull(row);
            }
        }
    }

    private boolean assemble(long slot, Vector out, int row) {
        boolean good = true;
        tree.clear().open(Tag.ARRAY);
        for (int i = 0, size = node.at(slot).size(); i < size; i++) {
            Member member = members[i % members.length];
            Node value = node.element(i);
            if (value.tag() != Tag.ABSENT) {
                value = member.next();
            }
            if (value.tag() == Tag.ABSENT && !target.members().get(member.index).nullable()) {
                if (badValue == BadValue.FAIL) {
                    throw SqlState.NULL_NOT_ALLOWED.error(
                            "Member " + (i / (target.kind() == Kind.MAP ? 2 : 1) + 1) + " of the " + target.name()
                                    + " is NULL, which its new type does not allow. Make that member's type nullable, or use TRY_CAST.");
                }
                good = false;
            }
            tree.add(value);
        }
        tree.close().finish(out, row);
        if (target.kind() != Kind.MAP) {
            return good;
        }
        if (badValue == BadValue.FAIL) {
            keys.check(target, out.slot(row));
            return true;
        }
        return good && keys.firstBad(out.slot(row)) < 0;
    }

    /** One member's converted values, for the whole batch, kept as one long array. */
    private final class Member {
        private final int index;
        private final Formula formula;
        private final Vector pending;
        private final Vector converted;
        private final Node results = new Node();
        private int taken;

        Member(int index, Workspace workspace) {
            this.index = index;
            formula = new Formula(formulas.get(index), workspace);
            pending = new Vector(workspace);
            converted = new Vector(workspace);
        }

        void convertAll(Vector in, int rows) {
            int count = 0;
            tree.clear().open(Tag.ARRAY);
            pending.reset(source.member(index).layout());
            for (int row = 0; row < rows; row++) {
                for (int i = index, size = node.at(in.slot(row)).size(); i < size; i += members.length) {
                    Node value = node.element(i);
                    if (value.tag() == Tag.ABSENT) {
                        continue;
                    }
                    value.copyTo(pending, count++);
                    if (count == pending.workspace().batchRows()) {
                        flush(count);
                        count = 0;
                    }
                }
            }
            if (count > 0) {
                flush(count);
            }
            converted.reset(Layout.TREE);
            tree.close().finish(converted, 0);
            results.at(converted.slot(0));
            taken = 0;
        }

        private void flush(int count) {
            Vector values = formula.evaluate(pending, count);
            SqlType type = target.member(index);
            for (int i = 0; i < count; i++) {
                tree.addMember(values, i, type);
            }
        }

        Node next() {
            return results.element(taken++);
        }
    }
}
