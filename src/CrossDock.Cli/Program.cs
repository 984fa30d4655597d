using CrossDock.Cli;

return await Application.RunAsync(
    args,
    [
        // Planning
        SolveCommand.Create(),
        ChooseCommand.Create(),
        CompareCommand.Create(),
        RetimeCommand.Create(),
        SimulateCommand.Create(),
        // Files and reports
        CheckCommand.Create(),
        ConvertCommand.Create(),
        TemplateCommand.Create(),
        RoadsCommand.Create(),
        GenerateCommand.Create(),
        MetricsCommand.Create(),
        ReportCommand.Create(),
        StudyCommand.Create(),
        // Cluster
        NodeCommand.Create(),
        RunsCommand.Create(),
        IslandsCommand.Create(),
        ClusterCommand.Create(),
    ]
);
