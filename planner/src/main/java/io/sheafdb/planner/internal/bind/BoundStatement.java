package io.sheafdb.planner.internal.bind;

import io.sheafdb.planner.internal.plan.Command;
import io.sheafdb.types.internal.type.Attribute;
import java.util.List;

/**
 * @param parameters each with its name, and the type that its place calls for or else the type of NULL
 * @param advice the result's columns as the dialect reports them, which may claim more than the plan does; empty if
 *     the plan says all
 */
public record BoundStatement(Command command, List<Attribute> parameters, List<Attribute> advice) {}
