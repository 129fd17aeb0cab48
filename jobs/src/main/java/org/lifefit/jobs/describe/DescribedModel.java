package org.lifefit.jobs.describe;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.lifefit.core.model.Model;
import org.lifefit.core.properties.Description;

/** One model's usual properties, and the quantities that were asked for besides. */
public record DescribedModel(Description description, List<RequestedProperty> quantities) {
    Model model() {
        return description.model();
    }

    /** Every number by its label. */
    Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>(description.properties());
        quantities.forEach(quantity -> numbers.put(quantity.label(), quantity.value()));
        return numbers;
    }

    /** The values of the named parameters, in a list to which the rest of a row can be added. */
    List<Object> row(List<String> parameters) {

        return parameters.stream().map(model().fixed()::get).collect(Collectors.toCollection(ArrayList::new));
    }

    /** Why there is no number. */
    static String absence(double value) {
        return Double.isNaN(value) ? "undefined" : value > 0 ? "infinite" : "-infinite";
    }
}
