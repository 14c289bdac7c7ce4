//! `curve`: one curve with a given order or subgroup, or of a pairing-friendly family.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use twocycle_curves::{FieldSize, Genus, Integer, Kind, Method, Prime};
use twocycle_design::{CurveKind, CurveRequest, Requirements};

use super::design;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::output::Output;
use crate::{arguments, cycles, number};

const EXAMPLES: &str = "\
Examples:
  twocycle curve --field 620461 --order 619720
  twocycle curve --field 15493 --genus 2 --subgroup 620461
  twocycle curve --field 15493 --genus 2 --prime-order --simple
  twocycle curve --field 3^9 --subgroup 101
  twocycle curve --field 2^255-19 --subgroup 7
  twocycle curve --field 2^255-19 --prime-order
  twocycle curve --order 10^77
  twocycle curve --subgroup 2^127-1 --embedding-degree 7
  twocycle curve --subgroup 2^255-19 --kind supersingular
  twocycle curve --family bls12 --bits 381 --two-adicity 32";

/// Construct one elliptic or genus-2 curve, with a given order or subgroup, or of a family such as BLS12
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("goal").required(true).multiple(true))]
pub(crate) struct Args {
    /// The size of the field: a prime, or a power of one. Without it, a prime field is found
    #[arg(long, value_name = "P[^N]", value_parser = field, allow_negative_numbers = true)]
    field: Option<FieldSize>,

    /// The order of the group
    #[arg(long, value_name = "N", group = "goal", value_parser = number::natural, allow_negative_numbers = true)]
    order: Option<Integer>,

    /// A prime that must divide the order
    #[arg(long, value_name = "R", group = "goal", value_parser = number::prime, allow_negative_numbers = true)]
    subgroup: Option<Prime>,

    /// 1 for an elliptic curve, 2 for a Jacobian
    #[arg(long, value_name = "G", default_value = "1", value_parser = arguments::genus)]
    genus: Genus,

    /// With --subgroup, or with --field and --order: ordinary or supersingular [default: ordinary]
    #[arg(long, value_parser = arguments::kind)]
    kind: Option<Kind>,

    /// A Jacobian of genus 2 is to be absolutely simple, as every elliptic curve is
    #[arg(long)]
    simple: bool,

    /// With --field alone: the order is to be any prime
    #[arg(long, group = "goal")]
    prime_order: bool,

    /// With --subgroup and no field: the embedding degree (Cocks–Pinch)
    #[arg(long, value_name = "K", value_parser = number::small::<u32>)]
    embedding_degree: Option<u32>,

    /// With --embedding-degree: the CM discriminant, of either sign [default: the least that fits]
    #[arg(long, value_name = "D", value_parser = number::integer, allow_hyphen_values = true)]
    discriminant: Option<Integer>,

    /// A curve of this pairing-friendly family, with --bits, --security or --parameter
    #[arg(long, value_name = "F", group = "goal", value_parser = family(), ignore_case = true, conflicts_with_all = OF_AN_ORDER)]
    family: Option<CurveKind>,

    /// With --family: the field has exactly B bits
    #[arg(long, value_name = "B", value_parser = number::small::<u32>)]
    bits: Option<u32>,

    /// With --family: the least size that has an estimated S bits of security
    #[arg(long, value_name = "S", value_parser = number::small::<u32>)]
    security: Option<u32>,

    /// With --family: the curve of this parameter
    #[arg(long, value_name = "U", value_parser = number::integer, allow_hyphen_values = true)]
    parameter: Option<Integer>,

    /// With --family: 2^S divides r − 1, for the order r of the subgroup
    #[arg(long, value_name = "S", value_parser = number::small::<u32>)]
    two_adicity: Option<u32>,

    /// With --family: give the first N curves, or fewer if the range ends [default: 1]
    #[arg(long, value_name = "N", value_parser = number::small::<usize>)]
    count: Option<usize>,

    #[command(flatten)]
    planning: cycles::PlannerOptions,
}

/// The options that a family leaves no room for.
const OF_AN_ORDER: [&str; 7] = [
    "field",
    "order",
    "subgroup",
    "kind",
    "prime_order",
    "embedding_degree",
    "discriminant",
];

fn family() -> impl TypedValueParser<Value = CurveKind> {
    let names = ["bn", "bls12", "bls24", "kss16", "kss18"];
    PossibleValuesParser::new(names).try_map(|name| {
        let mut kinds = CurveKind::FAMILIES.into_iter();
        kinds
            .find(|kind| name.eq_ignore_ascii_case(&kind.to_string()))
            .ok_or("no such family")
    })
}

/// Parses `15493^2`, `(2^127-1)^2`, or any other way to write the power of a prime.
fn field(text: &str) -> Result<FieldSize, String> {
    let (base, exponent) = match text
        .trim()
        .strip_prefix('(')
        .and_then(|rest| rest.split_once(")^"))
    {
        Some((base, exponent)) => (base, number::small::<u32>(exponent)?),
        None => (text, 1),
    };
    let (prime, degree) =
        Prime::of_power(number::natural(base)?).map_err(|error| error.to_string())?;
    FieldSize::new(prime, degree.saturating_mul(exponent)).map_err(|error| error.to_string())
}

impl Args {
    fn request(&self) -> CurveRequest {
        let mut request = CurveRequest::default();
        (request.field, request.order) = (self.field.clone(), self.order.clone());
        (request.subgroup, request.discriminant) =
            (self.subgroup.clone(), self.discriminant.clone());
        (request.genus, request.kind) = (Some(self.genus), self.kind);
        (request.embedding_degree, request.prime_order) = (self.embedding_degree, self.prime_order);
        request.simple = self.simple;
        request
    }

    fn requirements(&self) -> Requirements {
        let mut all = Requirements::default();
        (all.bits, all.security, all.two_adicity) = (self.bits, self.security, self.two_adicity);
        all.parameter.clone_from(&self.parameter);
        all
    }
}

pub(crate) fn run(args: Args, context: &Context) -> Result<()> {
    let requirements = args.requirements();
    match &args.family {
        Some(_) if args.genus == Genus::Two => {
            return Err(Error::bad("the curves of --family have genus 1"));
        }
        Some(kind) => {
            return design::curves::run(
                kind,
                &requirements,
                args.count.unwrap_or(1),
                &args.planning,
                context,
            );
        }
        None if requirements != Requirements::default() || args.count.is_some() => {
            return Err(Error::bad(
                "--bits, --security, --parameter, --two-adicity and --count need --family",
            ));
        }
        None => {}
    }
    let format = context.format(&cycles::FORMATS)?;
    let bar = context.bar("primes", None, "candidates");
    let plan = args
        .request()
        .plan(&args.planning.planner(), &bar.control())
        .map_err(Error::of_request)?;
    drop(bar);
    if plan.method() == Method::Supersingular && args.kind.is_none() {
        context.note("every elliptic curve of this order is supersingular");
    }
    let output = Output::open(context)?;
    output.finish_with(
        args.planning
            .carry_out_curve(context, format, &plan, None)?,
    )
}
