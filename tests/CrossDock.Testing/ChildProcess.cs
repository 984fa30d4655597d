using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace CrossDock.Testing;

/// <summary>A real process whose output is collected as it runs. Disposing kills it.</summary>
public sealed class ChildProcess : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder error = new();
    private readonly Task reading;

    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        IReadOnlyDictionary<string, string> environment = null
    )
    {
        // A background job inherits "ignore Ctrl-C" from its shell, and would hand that on.
        ProcessStartInfo start = IgnoresInterrupts()
            ? new("env", ["--default-signal=INT", program, .. arguments])
            : new(program, arguments);
        start.WorkingDirectory = folder ?? Repository.Root;
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start);
        process.StandardInput.Close();
        reading = Task.WhenAll(
            CollectAsync(process.StandardOutput, output),
            CollectAsync(process.StandardError, error)
        );
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Standard output so far.</summary>
    public string Output => Snapshot(output);

    /// <summary>Standard error so far.</summary>
    public string Error => Snapshot(error);

    /// <summary>Runs any program to its end, in the checkout's root.</summary>
    public static async Task<ProcessResult> RunAsync(string program, params string[] arguments)
    {
        using ChildProcess child = new(program, arguments);
        return await child.ExitAsync();
    }

    /// <summary>Sends a POSIX signal by name: INT, TERM, KILL, STOP or CONT.</summary>
    public async Task SignalAsync(string signal) => (await RunAsync("sh", "-c", $"kill -s {signal} {Id}")).Expect(0);

    /// <summary>Waits until either stream holds the text, and fails at once if the process ends without it.</summary>
    public Task PrintedAsync(string text) =>
        Wait.UntilAsync(
            () =>
            {
                bool ended = reading.IsCompleted;
                return (Output + Error).Contains(text, StringComparison.Ordinal)
                    || (
                        ended
                            ? throw new InvalidOperationException(
                                $"It ended without printing '{text}'.\n{Output}\n{Error}"
                            )
                            : false
                    );
            },
            $"the process to print '{text}'"
        );

    public async Task<ProcessResult> ExitAsync(TimeSpan? deadline = null)
    {
        try
        {
            await Task.WhenAll(process.WaitForExitAsync(), reading).WaitAsync(deadline ?? Wait.Deadline);
            return new(process.ExitCode, Output, Error);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"The process did not end.\n{Output}\n{Error}");
        }
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static bool IgnoresInterrupts() =>
        OperatingSystem.IsLinux()
        && File.ReadLines("/proc/self/status")
            .Any(line =>
                line.StartsWith("SigIgn:", StringComparison.Ordinal)
                && (ulong.Parse(line[7..], NumberStyles.HexNumber, CultureInfo.InvariantCulture) & 2) != 0
            );

    private static string Snapshot(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static async Task CollectAsync(StreamReader reader, StringBuilder text)
    {
        char[] buffer = new char[4096];
        for (int count; (count = await reader.ReadAsync(buffer).ConfigureAwait(false)) > 0; )
        {
            lock (text)
            {
                text.Append(buffer, 0, count);
            }
        }
    }
}

public sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, which must be exactly one JSON document.</summary>
    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>
    /// Fails, showing all that was printed, on any other exit code, or if the program has reported a bug and gone on.
    /// </summary>
    public ProcessResult Expect(int exitCode) =>
        ExitCode == exitCode && !Error.Contains("which is a bug", StringComparison.Ordinal)
            ? this
            : throw new InvalidOperationException(
                $"Exit code {ExitCode}; expected {exitCode}, and no bug.\n{Output}\n{Error}"
            );
}
