using System.CommandLine;
using CrossDock.Files;

namespace CrossDock.Cli;

internal static class RoadsCommand
{
    public static CliCommand Create()
    {
        Argument<string[]> input = InputOptions.Paths(
            "INSTANCE",
            "An instance whose sites have lat and lon.",
            following: 1
        );
        Argument<string> output = Options.PathArgument("OUTPUT", ConvertCommand.OutputForms);
        Option<Uri?> server = Options.Parsed(
            "--osrm",
            "URL",
            "The OSRM server, which is sent the sites' positions.",
            "an address such as http://localhost:5000",
            text =>
                Uri.TryCreate(text, UriKind.Absolute, out Uri? url)
                && url is { Scheme: "http" or "https", UserInfo: "" }
                    ? url
                    : null
        );
        server.Required = true;
        Option<string?> profile = Options.Parsed(
            "--profile",
            "NAME",
            "The kind of vehicle in the address, which OSRM itself ignores. [default: driving]",
            "a name",
            string? (text) => text is "" ? null : text
        );
        Option<double?> pause = Options.Parsed(
            "--pause",
            "SECONDS",
            "Between requests. [default: 1; 0 for a server on this machine]",
            "seconds from 0 to 600",
            text => Options.ParseNumber(text) is >= 0 and <= 600 and double seconds ? seconds : (double?)null
        );
        Option<bool> distancesOnly = new("--distances-only")
        {
            Description = "Write no times: each truck drives at its own speed.",
        };
        InputOptions reader = new();
        OutputGuard guard = new();
        return reader
            .AddTo(
                new CliCommand(
                    "roads",
                    "Write an instance with road distances and times from an OSRM server.",
                    "roads examples/dispatch-84.xlsx day.xlsx --osrm http://localhost:5000"
                )
                {
                    input,
                    output,
                    server,
                    profile,
                    pause,
                    distancesOnly,
                    guard.Force,
                }
            )
            .Runs(async call =>
            {
                string[] from = call.Required(input);
                string to = call.Required(output);
                Array.ForEach(from, path => ConvertCommand.RefuseOverwriting(path, to));
                InstanceFile.CheckName(to);
                InstanceReading reading = reader.Read(call, from);
                call.Terminal.Warn(reading.Warnings);
                OsrmOptions options = new(call.Required(server)!);
                options = options with
                {
                    Profile = call.Value(profile) ?? options.Profile,
                    Pause = call.Value(pause) is { } seconds ? TimeSpan.FromSeconds(seconds) : options.Pause,
                    DistancesOnly = call.Value(distancesOnly),
                };
                OsrmRoads.CheckOutput(reading.Instance, options, to);
                OutputOptions replacing = guard.Read(call, [.. from, reader.ColumnsFile(call)]);
                InstanceFile.CheckPlace(reading.Instance, to, replacing);
                InstanceReading routed = await FetchAsync(call.Terminal, reading, options);
                call.Terminal.Warn(routed.Warnings);
                if (!options.DistancesOnly && routed.Instance.Trucks.MinBy(truck => truck.Speed) is { } slowest)
                {
                    call.Terminal.Line(
                        $"No road is faster than {slowest.Speed:0.#} km/h, the speed of the truck {slowest.Id}."
                    );
                }

                return ConvertCommand.Write(
                    call.Terminal,
                    routed with
                    {
                        Warnings = [.. reading.Warnings, .. routed.Warnings],
                    },
                    to,
                    replacing
                );
            });
    }

    private static async Task<InstanceReading> FetchAsync(
        Terminal terminal,
        InstanceReading reading,
        OsrmOptions options
    )
    {
        int percentShown = 0;
        try
        {
            return await OsrmRoads.FetchAsync(reading.Instance, options, Show);
        }
        catch (RoadServerException failure)
        {
            throw new UnavailableException(failure.Message, failure);
        }

        void Show(RoadProgress now)
        {
            int percent = (int)Math.Round(100 * now.Share);
            if (now.Trouble is not null || percent / 5 > percentShown / 5)
            {
                percentShown = percent;
                terminal.Log(
                    $"{percent, 3}%  {now.Trouble ?? $"of the roads between {reading.Instance.Sites.Count:N0} sites"}"
                );
            }
        }
    }
}
