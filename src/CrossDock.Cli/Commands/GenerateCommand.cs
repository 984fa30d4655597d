using System.CommandLine;
using CrossDock.Model;
using CrossDock.Search;

namespace CrossDock.Cli;

internal sealed class GenerateCommand
{
    private const string RuleNames =
        "all, or any of law, trailers, slots, classes, rear and spread, with commas between";

    private readonly Argument<string> family = new("FAMILY")
    {
        Description =
            "paper: a few products in bulk and a mixed fleet. "
            + "retail: many small pallet orders from suppliers to shops. "
            + "dispatch: the same with weights, skills, opening windows, returns, duty limits and rests.",
    };

    private readonly Option<string?> output = Options.Path("--out", "FILE", ConvertCommand.OutputForms);
    private readonly Option<int?> seed = Options.Whole<int>(
        "--seed",
        "The same seed and sizes give the same instance. [default: 1]"
    );
    private readonly Option<int?> suppliers = Options.Whole<int>(
        "--suppliers",
        "[default: paper 4; retail grows with the orders]"
    );
    private readonly Option<int?> customers = Options.Whole<int>(
        "--customers",
        "[default: paper 5; retail one to every four orders]"
    );
    private readonly Option<int?> trucks = Options.Whole<int>(
        "--trucks",
        "Trucks in all. [default: paper 5 to 15; retail grows with the orders]"
    );
    private readonly Option<int?> products = Options.Whole<int>("--products", "paper only. [default: 10]");
    private readonly Option<int?> orders = Options.Whole<int>(
        "--orders",
        "retail and dispatch. [default: retail 120; dispatch 84]"
    );
    private readonly Option<int?> docks = Options.Whole<int>(
        "--docks",
        "retail and dispatch: docks, each with its own trucks. [default: 1]"
    );
    private readonly Option<bool> day = new("--day")
    {
        Description = "retail only: add doors, storage, hours, shifts and due times.",
    };

    private readonly Option<DispatchRules?> rules = Options.Parsed(
        "--with",
        "RULES",
        $"dispatch only: further rules. Give {RuleNames}.",
        RuleNames,
        Rules
    );

    private readonly OutputGuard guard = new();

    public static CliCommand Create() => new GenerateCommand().Build();

    private static DispatchRules? Rules(string text) =>
        !text.Any(char.IsDigit) && Enum.TryParse(text, ignoreCase: true, out DispatchRules named) ? named : null;

    private static void Refuse(Call call, string owner, params Option[] options)
    {
        if (
            options.Where(call.Has).Select(option => new Fault(option.Name, $"is only for the family {owner}")).ToList()
            is [_, ..] faults
        )
        {
            throw new BadInputException(faults);
        }
    }

    private CliCommand Build()
    {
        output.Required = true;
        return new CliCommand(
            "generate",
            "Make a seeded instance.",
            "generate paper --seed 7 --out paper.json",
            "generate retail --orders 500 --day --docks 2 --out network.xlsx",
            "generate dispatch --orders 150 --out monday.xlsx",
            "generate dispatch --with law,trailers,spread --out tuesday.xlsx"
        )
        {
            family,
            output,
            seed,
            suppliers,
            customers,
            trucks,
            products,
            orders,
            docks,
            day,
            rules,
            guard.Force,
        }.Runs(call =>
        {
            Instance instance = call.Required(family).ToLowerInvariant() switch
            {
                "paper" => Paper(call).Generate(call.Value(seed) ?? 1),
                "retail" => Retail(call).Generate(call.Value(seed) ?? 1),
                "dispatch" => Dispatch(call).Generate(call.Value(seed) ?? 1),
                _ => throw new BadInputException(
                    "FAMILY",
                    $"'{call.Required(family)}' is not accepted; give paper, retail or dispatch"
                ),
            };

            // Sizes of the user's choosing can make a day that is too tight.
            Fault[] warnings =
            [
                .. Impossibility
                    .Proofs(instance)
                    .Select(proof => proof with { Place = $"cannot be served: {proof.Place}" }),
            ];
            call.Terminal.Warn(warnings);
            return ConvertCommand.Write(
                call.Terminal,
                new(instance, warnings),
                call.Required(output)!,
                guard.Read(call)
            );
        });
    }

    private PaperFamily Paper(Call call)
    {
        Refuse(call, "retail or dispatch", orders, docks);
        Refuse(call, "retail", day);
        Refuse(call, "dispatch", rules);
        PaperFamily usual = new();
        return new()
        {
            Suppliers = call.Value(suppliers) ?? usual.Suppliers,
            Customers = call.Value(customers) ?? usual.Customers,
            Products = call.Value(products) ?? usual.Products,
            Trucks = call.Value(trucks),
        };
    }

    private DispatchFamily Dispatch(Call call)
    {
        Refuse(call, "paper", products);
        Refuse(call, "retail", day);
        DispatchFamily usual = new();
        return new()
        {
            Orders = call.Value(orders) ?? usual.Orders,
            Suppliers = call.Value(suppliers),
            Customers = call.Value(customers),
            Trucks = call.Value(trucks),
            Docks = call.Value(docks) ?? usual.Docks,
            With = call.Value(rules) ?? DispatchRules.None,
        };
    }

    private RetailFamily Retail(Call call)
    {
        Refuse(call, "paper", products);
        Refuse(call, "dispatch", rules);
        RetailFamily usual = new();
        return new()
        {
            Orders = call.Value(orders) ?? usual.Orders,
            Suppliers = call.Value(suppliers),
            Customers = call.Value(customers),
            Trucks = call.Value(trucks),
            Docks = call.Value(docks) ?? usual.Docks,
            WorkingDay = call.Value(day),
        };
    }
}
