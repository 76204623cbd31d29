"""The CFD campaigns behind the convection models, their fits, and the validation pages."""
