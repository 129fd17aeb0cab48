// Turns each element's data-chart, written by Chart.java, into an ECharts chart.
(() => {
  "use strict";
  const PALETTE = ["#0b62a8", "#d55e00", "#009e73", "#b5519a", "#d99a00", "#56b4e9", "#6f4fc2", "#8a5a2b"];
  const NEUTRAL = "#39424e";
  const SOFT = "#5b6775";
  const GRID = { color: "rgba(40, 60, 90, 0.1)", type: "solid", width: 1 };

  const colour = (series) => (series.colour < 0 ? NEUTRAL : PALETTE[series.colour % PALETTE.length]);
  const reused = (series) => series.colour >= PALETTE.length;

  function format(value, digits = 6, large = 1e7) {
    const size = Math.abs(value);
    const rounded = Number(value.toPrecision(digits));
    return size !== 0 && (size < 1e-3 || size >= large) ? rounded.toExponential().replace("+", "") : String(rounded);
  }

  function decades(from, to, steps) {
    const values = [];
    const stride = Math.ceil((Math.log10(to) - Math.log10(from)) / 6) || 1;
    for (let power = Math.floor(Math.log10(from)); power <= Math.log10(to); power += stride) {
      values.push(...steps.map((step) => step * 10 ** power));
    }
    return values;
  }

  function logTicks(from, to) {
    if (to / from > 4) return decades(from, to, to / from > 300 ? [1] : [1, 2, 5]);
    const unit = 10 ** Math.floor(Math.log10(to - from));
    const step = unit * [0.2, 0.5, 1, 2].find((share) => (to - from) / (unit * share) <= 6);
    return Array.from({ length: 8 }, (_, i) => (Math.floor(from / step) + i) * step);
  }

  // ECharts cannot place ticks by hand, so a curved scale is a plain axis of transformed values with marked lines.
  const SCALES = {
    linear: { forward: (v) => v, back: (v) => v },
    log: { forward: Math.log, back: Math.exp, ticks: logTicks, label: (v) => format(v, 6, 1e4) },
    weibull: {
      forward: (p) => Math.log(-Math.log1p(-p)),
      back: (v) => -Math.expm1(-Math.exp(v)),
      ticks: (from, to) =>
        to < 0.2
          ? logTicks(from, to)
          : [...decades(from, 0.1, from < 1e-3 ? [1] : [1, 3]).filter((p) => p < 0.2), 0.3, 0.6, 0.9, 0.999],
      label: (p) => format(100 * p) + "%",
    },
  };

  function points(series, chart) {
    let pairs = series.y.map((y, i) => [series.x[i], y]);
    if (series.style === "bars") {
      pairs = pairs.flatMap(([x, y], i) => [[x, 0], [x, y], [series.x[i + 1], y], [series.x[i + 1], 0]]);
    }
    return pairs.map((pair) => {
      const placed = pair.map((v, i) => (v === null ? NaN : SCALES[chart[i ? "y" : "x"].scale].forward(v)));
      return placed.every(Number.isFinite) ? placed : [NaN, NaN];
    });
  }

  function drawn(series, chart) {
    const color = colour(series);
    const filled = { silent: true, z: 1, areaStyle: { color, opacity: 0.14 } };
    const looks = {
      line: { lineStyle: { width: 1.8, type: reused(series) ? "dashed" : "solid" } },
      dashed: { lineStyle: { width: 1.2, type: "dashed" } },
      dotted_line: { showSymbol: series.x.length <= 30, lineStyle: { width: series.x.length <= 30 ? 1.8 : 1.2 } },
      steps: { step: "end", lineStyle: { width: 1.3 } },
      points: { type: "scatter", ...(series.colour < 0 && { z: 2 }), itemStyle: { opacity: 0.75 } },
      rings: { type: "scatter", z: 2, itemStyle: { color: "transparent", borderColor: color, opacity: 0.75 } },
      bars: { ...filled, lineStyle: { width: 0.6, opacity: 0.5 } },
      band: { ...filled, lineStyle: { width: 0 } },
    };
    return {
      type: "line", name: series.name, color, data: points(series, chart), showSymbol: false, symbol: "circle",
      z: Math.max(3, 40 - series.colour), symbolSize: 5, lineStyle: { width: 1.8 }, emphasis: { disabled: true },
      ...looks[series.style],
    };
  }

  function axis(spec, values, upright) {
    const scale = SCALES[spec.scale];
    const [min, max] = [spec.min, spec.max].map((v) => (v === null ? undefined : scale.forward(v)));
    const option = {
      type: "value", scale: true, min, max, name: spec.title, nameLocation: "middle", nameGap: upright ? 52 : 24,
      nameTextStyle: { color: SOFT }, axisTick: { show: false }, splitLine: { lineStyle: GRID },
      axisLine: { onZero: false, lineStyle: { color: "#aab3be" } },
      axisLabel: { color: SOFT, fontSize: 11, hideOverlap: true, formatter: (v) => format(v) },
    };
    // An end that was set by hand is rarely a round number.
    if (min !== undefined && min !== 0) option.axisLabel.showMinLabel = false;
    if (max !== undefined && max !== 1) option.axisLabel.showMaxLabel = false;
    if (spec.labels.length) {
      option.axisLabel.show = option.splitLine.show = false;
      return { option, marks: spec.labels.map((name, place) => ({ yAxis: place, name })) };
    }
    if (!scale.ticks) return { option, marks: [] };
    const finite = values.filter(Number.isFinite);
    const [low, high] = [Math.min(...finite), Math.max(...finite)];
    const margin = 0.04 * (high - low) || 0.5;
    Object.assign(option, { min: min ?? low - margin, max: max ?? high + margin });
    option.axisLabel.show = option.splitLine.show = false;
    const [from, to] = [option.min, option.max].map(scale.back);
    const marks = (from > 0 && to > from && to < Infinity ? scale.ticks(from, to) : [])
      .filter((tick) => tick >= from && tick <= to)
      .map((tick) => ({ [upright ? "yAxis" : "xAxis"]: scale.forward(tick), name: scale.label(tick) }));
    return { option, marks };
  }

  function element(tag, text) {
    return Object.assign(document.createElement(tag), { textContent: text });
  }

  function tooltip(items, chart) {
    const box = element("div", "");
    const shown = (item, i) => format(SCALES[chart[i ? "y" : "x"].scale].back(item.value[i]), 4);
    box.append(element("b", `${chart.x.title}: ${shown(items[0], 0)}`));
    for (const item of items) {
      const series = chart.series[item.seriesIndex];
      if (series && series.style !== "band") box.append(element("div", `${series.name} ${shown(item, 1)}`));
    }
    return box;
  }

  function legend(chart, view) {
    const box = Object.assign(element("div", ""), { className: "legend" });
    chart.series.forEach((series, index) => {
      if (!series.name || chart.series.findIndex((other) => other.name === series.name) < index) return;
      const key = Object.assign(element("i", ""), { className: reused(series) ? "dashed" : series.style });
      key.style.color = colour(series);
      const button = box.appendChild(element("button", series.name));
      button.prepend(key);
      button.onclick = () => {
        button.setAttribute("aria-pressed", button.getAttribute("aria-pressed") === "false");
        view.dispatchAction({ type: "legendToggleSelect", name: series.name });
      };
    });
    return box;
  }

  function draw(plot) {
    const chart = JSON.parse(plot.dataset.chart);
    const series = chart.series.map((one) => drawn(one, chart));
    const [x, y] = [chart.x, chart.y].map((spec, i) =>
      axis(spec, series.flatMap((one) => one.data.map((point) => point[i])), i === 1));
    const markLine = {
      silent: true, symbol: "none", precision: -1, z: 0, lineStyle: GRID, data: [...x.marks, ...y.marks],
      label: { position: "start", formatter: "{b}", color: SOFT, fontSize: 11, distance: 8 },
    };
    const longest = Math.max(0, ...chart.y.labels.map((name) => name.length));
    const left = Math.max(68, Math.min(plot.clientWidth / 2, 16 + 6.5 * longest));
    const view = echarts.init(plot, null, { renderer: "svg" });
    view.setOption({
      animation: false, legend: { show: false }, grid: { left, right: 16, top: 12, bottom: 42 },
      textStyle: { fontFamily: getComputedStyle(plot).fontFamily },
      tooltip: {
        show: !longest, trigger: "axis", confine: true, textStyle: { fontSize: 12 },
        formatter: (all) => tooltip(all, chart),
      },
      xAxis: x.option, yAxis: y.option, series: [...series, { type: "line", data: [], markLine }],
    });
    plot.after(legend(chart, view));
    new ResizeObserver(() => view.resize()).observe(plot);
    plot.dataset.drawn = "true";
  }

  // A folded chart has no size, so it is drawn when it is first unfolded.
  function drawVisible() {
    for (const plot of document.querySelectorAll(".plot:not([data-drawn])")) {
      if (plot.closest("details:not([open])")) continue;
      try {
        draw(plot);
      } catch (error) {
        plot.dataset.drawn = "failed";
        plot.textContent = `This chart could not be drawn: ${error}`;
      }
    }
  }

  document.addEventListener("toggle", drawVisible, true);
  drawVisible();
})();
