package org.lifefit.core.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.lifefit.core.BadInputException;
import org.lifefit.core.Names;
import org.lifefit.core.model.Catalogue;
import org.lifefit.core.model.Model;
import org.lifefit.core.model.Part;

/** An estimator. Maximum likelihood takes any data, rank regression takes suspensions, and the rest need a complete sample. */
public enum Method {
    /** Maximum likelihood. */
    MLE,
    /** Least squares on the cdf. */
    LS,
    /** Weighted least squares. */
    WLS,
    /** Cramér–von Mises distance. */
    CVM,
    /** Anderson–Darling distance. */
    AD,
    /** Right-tail Anderson–Darling distance. */
    RAD,
    /** Maximum product of spacings. */
    MPS,
    /** Median-rank regression of time on rank. */
    RRX,
    /** Median-rank regression of rank on time. */
    RRY;

    /** Whether it draws a line on probability paper. */
    public boolean rankRegression() {
        return this == RRX || this == RRY;
    }

    /** Whether it can estimate this model. */
    public boolean suits(Model model) {
        return !rankRegression() || model.part().paper().isPresent();
    }

    /** Throws {@link BadInputException} unless it {@link #suits} the model. */
    public void check(Model model) {
        if (!suits(model)) {
            List<String> straight = Catalogue.parts().stream()
                    .filter(part -> part.paper().isPresent())
                    .map(Part::name)
                    .toList();
            throw new BadInputException("The method " + key() + " needs a probability paper, and " + model
                    + " has none. Use mle, or one of " + String.join(", ", straight) + ".");
        }
    }

    /** Its name on the command line and in results. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public static Method parse(String key) {
        List<String> keys = Arrays.stream(values()).map(Method::key).toList();
        int index = keys.indexOf(key.strip().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new BadInputException("Unknown method '" + key + "'." + Names.suggestion(key, keys)
                    + " The methods are " + String.join(", ", keys) + ".");
        }
        return values()[index];
    }
}
