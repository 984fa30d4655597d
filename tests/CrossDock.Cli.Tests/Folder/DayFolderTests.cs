using CrossDock.Files;
using CrossDock.Model;
using CrossDock.Reports;
using CrossDock.Testing;

namespace CrossDock.Cli.Tests;

/// <summary>A day's folder, with the two plans of <see cref="WorkedDay"/> from half past nine.</summary>
public sealed class DayFolderTests : IDisposable
{
    private const string Out = "out/worked";
    private const string Sheet = $"{Out}/trip-sheets.csv";
    private const string FrontFile = $"{Out}/front.json";

    private readonly TempFolder folder = new();
    private readonly WorkedDay day = new() { Start = 570 };

    public DayFolderTests()
    {
        folder.Write("day.json", stream => InstanceJson.Write(day.Instance, stream));
        folder.Write(FrontFile, stream => FrontJson.Write(day.Front, stream));
        ReportFolder.Write(day.Instance, day.Front, folder[Out]);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_re_plan_starts_from_the_printed_plan_at_ten_and_keeps_the_morning()
    {
        (await RunAsync("report", "day.json", FrontFile, "--plan", "2")).Expect(0);
        string morning = Text(FrontFile);
        folder.Write($"{Out}/notes.txt", "mine");

        Replanned replanned = await ReplanAsync("--now", "1000");

        Assert.Equal((600, 2), (replanned.Now, replanned.Driven.Id));
        Assert.Equal((morning, "mine"), (Text($"{Out}/history/2/front.json"), Text($"{Out}/notes.txt")));
        Assert.Equal(2, DrivenPlan.Read(folder[$"{Out}/history/2/front.json"]).Plan);
        Assert.Contains("version 2", Text($"{Out}/history/2/trip-sheets.html"));
        Assert.Contains("version 3", Text($"{Out}/trip-sheets.html"));
    }

    [Fact]
    public async Task A_report_from_the_history_makes_that_version_the_one_being_driven()
    {
        ReportFolder.Write(day.Instance, day.Front, folder[Out], planId: 2);
        await ReplanAsync("--now", "10:00");

        (await RunAsync("report", "day.json", $"{Out}/history/2/front.json", "--out", Out)).Expect(0);

        Assert.Equal(2, Driven().Plan);
        Assert.Null(Driven().Front.Replanned);
        Assert.NotNull(FrontJson.Read(folder[$"{Out}/history/3/front.json"]).Replanned);
    }

    [Fact]
    public async Task A_plan_that_is_named_wins_over_the_sheets()
    {
        ReportFolder.Write(day.Instance, day.Front, folder[Out], planId: 2);
        Assert.Equal(1, (await ReplanAsync("--now", "10", "--plan", "1")).Driven.Id);
    }

    [Fact]
    public async Task Edited_sheets_are_re_planned_once_they_are_timed()
    {
        ReportFolder.Write(day.Instance, day.Front, folder[Out], planId: 2);
        string edit = GiveAllToTheOtherTruck();
        Assert.Contains("time it with retime", Assert.Throws<BadInputException>(Driven).Message);

        (await RunAsync("retime", "day.json", Sheet)).Expect(0);
        Assert.Contains("version 3", Text($"{Out}/retimed/trip-sheets.html"));
        Replanned replanned = await ReplanAsync("--now", "10:00");

        Assert.Equal("T#2", Assert.Single(replanned.Driven.Trucks).Truck);
        Assert.Equal(edit, Text($"{Out}/history/2/trip-sheets.csv"));
        Assert.Equal(folder[FrontFile], Driven().FrontPath);
    }

    [Fact]
    public async Task A_report_leaves_edited_sheets_alone()
    {
        string edit = GiveAllToTheOtherTruck();

        Assert.Contains("has been edited", (await RunAsync("report", "day.json", FrontFile)).Expect(2).Error);
        Assert.Equal(edit, Text(Sheet));
    }

    [Fact]
    public void Sheets_that_were_only_saved_again_are_still_the_plans()
    {
        folder.Write(Sheet, Text(Sheet).Replace(',', ';'));
        Assert.Equal(1, Driven().Plan);
    }

    [Fact]
    public void A_folder_without_a_record_is_known_by_its_files()
    {
        ReportFolder.Write(day.Instance, day.Front, folder[Out], planId: 2);
        File.Delete(folder[$"{Out}/.crossdock-files"]);
        Assert.Equal(2, Driven().Plan);

        string sheet = Text(Sheet);
        GiveAllToTheOtherTruck();
        Assert.Throws<BadInputException>(Driven);
        Assert.Throws<BadInputException>(() => ReportFolder.Write(day.Instance, day.Front, folder[Out]));

        folder.Write(Sheet, sheet);
        Assert.Equal(
            2,
            DrivenPlan
                .Read(Path.Combine(ReportFolder.Write(day.Instance, day.Front, folder[Out]).History, "front.json"))
                .Plan
        );
    }

    [Fact]
    public async Task An_input_named_like_a_paper_is_never_replaced()
    {
        const string Orders = "id,from,to,quantity\nA,Dock,C,5\n";
        folder.Write("in/sites.csv", "id,kind,x,y\nDock,dock,0,0\nC,customer,10,0\n");
        folder.Write("in/trucks.csv", "id,capacity\nT,10\n");
        folder.Write("in/shipments.csv", Orders);

        ProcessResult result = await RunAsync("solve", "in", "--out", "in", "--force", "--time-limit", "3600");

        Assert.Contains("shipments.csv: is an input", result.Expect(2).Error);
        Assert.Equal(Orders, Text("in/shipments.csv"));
    }

    [Fact]
    public void Papers_among_the_input_are_not_read_as_input()
    {
        InstanceFile.Write(day.Instance, folder["in"]);
        OutputOptions options = new() { Inputs = [folder["in"]] };
        ReportFolder.Write(day.Instance, day.Front, folder["in"], 1, options);
        ReportFolder.Write(day.Instance, day.Front, folder["in"], 2, options);

        Assert.Empty(InstanceFile.Read(folder["in"]).Warnings);
    }

    [Theory]
    [InlineData("generate paper --out", "mine.json")]
    [InlineData("convert day.json", "mine.xlsx")]
    [InlineData("template", "mine.xlsx")]
    [InlineData($"choose {FrontFile} --out", "mine.json")]
    public async Task Another_file_is_replaced_only_by_force_and_then_kept(string call, string name)
    {
        folder.Write(name, "mine");

        Assert.Contains("--force", (await RunAsync([.. call.Split(' '), name])).Expect(2).Error);
        Assert.Equal("mine", Text(name));
        (await RunAsync([.. call.Split(' '), name, "--force"])).Expect(0);
        Assert.NotEqual("mine", Text(name));
        Assert.Equal("mine", Text($"history/1/{name}"));
    }

    [Fact]
    public async Task A_study_refuses_another_file_before_its_runs()
    {
        folder.Write("tables.md", "mine");
        ProcessResult result = await RunAsync(
            "study",
            "day.json",
            "--algorithms",
            "hybrid",
            "--time-limit",
            "3600",
            "--out",
            "."
        );
        Assert.Contains("tables.md: is already there", result.Expect(2).Error);
    }

    [Fact]
    public void An_instance_that_was_written_before_goes_to_the_history()
    {
        InstanceFile.Write(day.Instance, folder["new.json"], new());
        InstanceFile.Write(day.Instance, folder["new.json"], new());
        Assert.False(Directory.Exists(folder["history"]));

        InstanceFile.Write(Line.OneOrder, folder["new.json"], new());
        Assert.Equal(Text("day.json"), Text("history/1/new.json"));
    }

    private DrivenPlan Driven() => DrivenPlan.Read(folder[FrontFile]);

    private string GiveAllToTheOtherTruck() => File.ReadAllText(folder.Write(Sheet, Text(Sheet).Replace("T#1", "T#2")));

    private async Task<Replanned> ReplanAsync(params string[] options)
    {
        string[] solve = ["solve", "day.json", "--start-from", FrontFile, "--generations", "1", "--islands", "1"];
        (await RunAsync([.. solve, .. options])).Expect(0);
        return FrontJson.Read(folder[FrontFile]).Replanned;
    }

    private string Text(string name) => File.ReadAllText(folder[name]);

    private Task<ProcessResult> RunAsync(params string[] arguments) => Tool.RunInAsync(folder.Path, arguments);
}
