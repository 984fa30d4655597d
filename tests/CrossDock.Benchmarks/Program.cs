using System.CommandLine;
using CrossDock.Benchmarks;

RootCommand root = new("Benchmarks of the search. Run those that take seconds on a quiet machine.")
{
    Gaps.Command(),
    Versus.Command(),
    Quality.Command(),
    Ablation.Command(),
    Scaling.Command(),
    InnerLoop.Command(),
    Workers.Command(),
    WholeFront.Middle(),
    WholeFront.Growth(),
    LineChart.Command(),
};
return await root.Parse(args).InvokeAsync();
