package org.lifefit.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model's parameters under their full names. A part that occurs again is numbered in reading order. */
final class Slots {
    final List<Parameter> free;
    final Map<String, Double> fixed;
    final List<FreeSpline> splines = new ArrayList<>();

    /** Whether some part has a {@link Variant}. */
    final boolean varied;

    /** Every parameter in reading order; NaN where it is free. */
    private final double[] values;

    Slots(Model model) {
        List<Parameter> open = new ArrayList<>();
        Map<String, Double> all = new LinkedHashMap<>();
        collect(model, false, new HashMap<>(), open, all);
        this.varied = varied(model);
        this.free = List.copyOf(open);
        this.values = all.values().stream().mapToDouble(Double::doubleValue).toArray();
        all.values().removeIf(value -> value.isNaN());
        this.fixed = Collections.unmodifiableMap(all);
    }

    /** Every parameter's value, given those of the free ones, and then some spare places. */
    double[] filled(double[] given, int spare) {
        double[] all = Arrays.copyOf(values, values.length + spare);
        for (int i = 0, next = 0; i < values.length; i++) {
            all[i] = Double.isNaN(values[i]) ? given[next++] : values[i];
        }
        return all;
    }

    private static boolean varied(Model model) {
        return model.part().variant != null || model.inner().stream().anyMatch(Slots::varied);
    }

    private void collect(
            Model model, boolean insideT, Map<String, Integer> seen, List<Parameter> free, Map<String, Double> all) {
        Part part = model.part();
        int occurrence = seen.merge(part.name(), 1, Integer::sum);
        for (int i = 0; i < model.inner().size(); i++) {
            collect(model.inner().get(i), insideT || (i == 0 && part.transforms()), seen, free, all);
        }
        String prefix = part.name() + (occurrence == 1 ? "" : "#" + occurrence);
        if (part.variant instanceof Spline spline && spline.placed() && Double.isNaN(model.own(0))) {
            splines.add(new FreeSpline(prefix, free.size(), spline.basis()));
        }
        for (int i = 0; i < part.parameters().size(); i++) {
            String name = prefix + "." + part.parameters().get(i).name();
            all.put(name, model.own(i));
            if (Double.isNaN(model.own(i))) {
                Parameter placed = amongFree(model, i);
                free.add((insideT ? placed.standardised() : placed).named(name));
            }
        }
    }

    /** Counts the way back to the other end of a parameter's tie over free parameters only. */
    private static Parameter amongFree(Model model, int index) {
        Parameter parameter = model.part().parameters().get(index);
        Tie tie = parameter.tie();
        if (tie == null) {
            return parameter;
        }
        int other = index - tie.placesBefore();
        if (!Double.isNaN(model.own(other))) {
            return parameter.untied(tie, model.own(other));
        }
        long places = Integer.signum(index - other)
                * IntStream.range(Math.min(other, index), Math.max(other, index))
                        .filter(i -> Double.isNaN(model.own(i)))
                        .count();
        return parameter.tied(new Tie((int) places, tie.power()));
    }
}
