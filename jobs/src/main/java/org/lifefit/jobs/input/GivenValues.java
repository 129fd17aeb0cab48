package org.lifefit.jobs.input;

import java.math.BigDecimal;
import java.util.List;
import org.lifefit.core.BadInputException;
import org.lifefit.jobs.input.cell.Labels;

/** Covariates that were typed, or taken from the row of a data frame. */
record GivenValues(List<Covariates.Variable> variables, List<Object> values) implements Covariates.RawValues {
    @Override
    public double number(int variable) {
        if (values.get(variable) instanceof Boolean yes) {
            return yes ? 1 : 0;
        }
        if (values.get(variable) instanceof Number number) {
            return number.doubleValue();
        }
        throw new BadInputException(
                "The covariate " + column(variable) + " takes a number, not " + Labels.quoted(level(variable)) + ".");
    }

    /** Spelt as the reader spells a stored value. */
    @Override
    public String level(int variable) {
        Object value = values.get(variable);
        if (value instanceof Double || value instanceof Float) {
            return Labels.of(Double.parseDouble(value.toString()));
        }
        return value instanceof BigDecimal decimal
                ? decimal.stripTrailingZeros().toPlainString()
                : Labels.trim(value.toString());
    }

    @Override
    public RuntimeException unknownLevel(int variable) {
        return new BadInputException(
                "The fit has not seen the level " + Labels.quoted(level(variable)) + " of " + column(variable)
                        + ". It knows " + Labels.listed(variables.get(variable).levels()) + ".");
    }

    @Override
    public RuntimeException outOfRange(int variable, String reason) {
        return new BadInputException("The value " + level(variable) + " of " + column(variable) + " " + reason + ".");
    }

    private String column(int variable) {
        return Labels.quoted(variables.get(variable).column());
    }
}
