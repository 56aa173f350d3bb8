package io.sheafdb.planner.internal.syntax;

import io.sheafdb.types.internal.dialect.Syntax;
import java.util.Set;

/** Parses what follows ALTER. */
final class AlterParser {
    private static final Set<String> CONSTRAINTS = Set.of("CONSTRAINT", "PRIMARY", "UNIQUE", "FOREIGN", "CHECK");

    private final Tokens tokens;
    private final QueryParser queries;

    AlterParser(Tokens tokens, QueryParser queries) {
        this.tokens = tokens;
        this.queries = queries;
    }

    SqlStatement parse() {
        if (tokens.at("VIEW") || Keywords.OTHER_OBJECTS.contains(tokens.peek().key())) {
            throw tokens.place().unsupported("ALTER " + tokens.peek().key(), "Only a table can be altered.");
        }
        tokens.expect("TABLE");
        boolean ifExists = tokens.accept("IF", "EXISTS");
        Name table = tokens.tableName();
        Alteration alteration = alteration();
        tokens.refuse(",", "More than one change in ALTER TABLE", "Write a statement for each.");
        return new SqlStatement.AlterTable(table, ifExists, alteration);
    }

    private Alteration alteration() {
        if (tokens.accept("RENAME", "TO")) {
            return new Alteration.RenameTable(tokens.tableName());
        }
        if (tokens.accept("RENAME")) {
            skipNoun();
            Name column = columnName();
            tokens.expect("TO");
            return new Alteration.RenameColumn(column, columnName());
        }
        if (tokens.accept("ADD")) {
            skipNoun();
            boolean ifNotExists = tokens.accept("IF", "NOT");
            if (ifNotExists) {
                tokens.expect("EXISTS");
            }
            return new Alteration.AddColumn(new DefinitionParser(tokens, queries).addedColumn(), ifNotExists);
        }
        if (tokens.accept("DROP")) {
            skipNoun();
            boolean ifExists = tokens.accept("IF", "EXISTS");
            Name column = columnName();
            return new Alteration.DropColumn(column, ifExists, !tokens.accept("RESTRICT") && tokens.accept("CASCADE"));
        }
        if (!tokens.accept("ALTER")) {
            throw tokens.expected("ADD, DROP, RENAME or ALTER");
        }
        skipNoun();
        return ofColumn(columnName());
    }

    private Alteration ofColumn(Name column) {
        if (tokens.accept("SET", "DEFAULT")) {
            return new Alteration.SetDefault(column, new DefinitionParser(tokens, queries).defaultClause());
        }
        if (tokens.accept("DROP", "DEFAULT")) {
            return new Alteration.SetDefault(column, null);
        }
        boolean nullable = tokens.accept("DROP", "NOT");
        if (nullable || tokens.accept("SET", "NOT")) {
            tokens.expect("NULL");
            return new Alteration.SetNullable(column, nullable);
        }
        if (!tokens.accept("SET", "DATA") && !tokens.at("TYPE")) {
            throw tokens.expected("TYPE, or SET or DROP with DEFAULT or NOT NULL");
        }
        tokens.expect("TYPE");
        TypeName type = new TypeParser(tokens).type();
        return new Alteration.SetType(
                column, type, tokens.accept("USING") ? new ExpressionParser(tokens, queries).expression() : null);
    }

    private void skipNoun() {
        if (CONSTRAINTS.contains(tokens.peek().key())) {
            throw tokens.place()
                    .unsupported("A constraint in ALTER TABLE", "Declare it in CREATE TABLE, or use a UNIQUE INDEX.");
        }
        if (!tokens.accept("COLUMN")
                && tokens.has(Syntax.Feature.OPEN_TABLES)
                && tokens.peek(1).isName()) {
            tokens.accept("FIELD");
        }
    }

    private Name columnName() {
        return tokens.name("a column name");
    }
}
