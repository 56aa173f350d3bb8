/** The kernels of operators. A dialect picks the operand and result types and a policy; nothing here picks a type. */
@NullMarked
package io.sheafdb.types.internal.arithmetic;

import org.jspecify.annotations.NullMarked;
