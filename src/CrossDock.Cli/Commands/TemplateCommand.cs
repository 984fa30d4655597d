using System.CommandLine;
using CrossDock.Files;
using CrossDock.Model;

namespace CrossDock.Cli;

internal static class TemplateCommand
{
    public static CliCommand Create()
    {
        Argument<string> file = Options.PathArgument("FILE", "The new .xlsx file.");
        OutputGuard guard = new();
        CliCommand command = new("template", "Write a small, complete workbook to start from.", "template monday.xlsx")
        {
            file,
            guard.Force,
        };
        return command.Runs(call =>
        {
            string path = call.Required(file);
            if (!path.EndsWith(".xlsx", StringComparison.OrdinalIgnoreCase))
            {
                throw new BadInputException(path, "must end in .xlsx; for another form, convert the workbook");
            }

            if (File.Exists(path) && !call.Has(guard.Force))
            {
                throw new BadInputException(path, "is already there; give another name, or --force");
            }

            InstanceTemplate.Write(path, guard.Read(call));
            call.Terminal.Line($"Wrote {path}. Replace its rows by your own; each heading has a note.");
            call.Terminal.Json(new { File = path });
            return ExitCode.Done;
        });
    }
}
