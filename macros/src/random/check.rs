//! Refuses what has no distribution, as far as tokens can show it.

use syn::{Data, DeriveInput, Error, Expr, Fields, Ident, Path, Result};

use super::parse;

pub struct RandomEnum<'a> {
    pub krate: Path,
    pub variants: Vec<Variant<'a>>,
}

pub struct Variant<'a> {
    pub name: &'a Ident,
    /// Every variant has one, or none has.
    pub weight: Option<Expr>,
}

pub fn random_enum(input: &DeriveInput) -> Result<RandomEnum<'_>> {
    let name = &input.ident;
    let not_an_enum = "`Random` is for enums without fields; draw each field of this type in a function of your own";
    let declared = match &input.data {
        Data::Enum(data) => &data.variants,
        Data::Struct(data) => return Err(Error::new_spanned(data.struct_token, not_an_enum)),
        Data::Union(data) => return Err(Error::new_spanned(data.union_token, not_an_enum)),
    };
    if declared.is_empty() {
        return Err(Error::new_spanned(name, format!("`{name}` has no variants to draw; add one, or remove `Random`")));
    }
    if let Some(misplaced) = parse::only(&input.attrs, "weight")? {
        return Err(Error::new_spanned(&misplaced.meta, "put a `weight` on each variant, not on the enum"));
    }

    let variants = declared.iter().map(variant).collect::<Result<Vec<_>>>()?;
    if let Some(weighted) = variants.iter().find(|variant| variant.weight.is_some())
        && let Some(unweighted) = variants.iter().find(|variant| variant.weight.is_none())
    {
        let message = format!(
            "`{}` has no weight, but `{}` has one; add a `#[weight(..)]` here, or for equal chances remove them all",
            unweighted.name, weighted.name
        );
        return Err(Error::new_spanned(unweighted.name, message));
    }
    Ok(RandomEnum { krate: parse::crate_path(&input.attrs)?, variants })
}

fn variant(variant: &syn::Variant) -> Result<Variant<'_>> {
    let name = &variant.ident;
    if !matches!(variant.fields, Fields::Unit) {
        let message = format!(
            "`Random` cannot draw the fields of `{name}`; derive it on an enum without fields, and `match` on that"
        );
        return Err(Error::new_spanned(&variant.fields, message));
    }
    if name == "RANDOM" {
        return Err(Error::new_spanned(name, "this variant would hide the derived constant `RANDOM`; rename it"));
    }
    if let Some(misplaced) = parse::only(&variant.attrs, "random")? {
        return Err(Error::new_spanned(&misplaced.meta, "`random` goes on the enum; a variant takes `#[weight(9)]`"));
    }
    Ok(Variant { name, weight: parse::weight(&variant.attrs)? })
}
