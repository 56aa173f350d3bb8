package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.types.internal.type.SqlType;
import java.util.List;

/** @param inferredParameterTypes for each parameter, the first type that it is cast to, or the type of NULL */
public record BoundStatement(Command command, List<SqlType> inferredParameterTypes) {}
