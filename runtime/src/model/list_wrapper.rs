//! A struct of a reply that holds only a list, and reads as that list.

/// Makes such a struct a list to its users, and lets its owner hold it without an `Option`.
#[doc(hidden)]
#[macro_export]
macro_rules! list_wrapper_impls {
    ($name:ident, $list:ident, $item:ty) => {
        impl ::core::ops::Deref for $name {
            type Target = ::std::vec::Vec<$item>;

            #[inline]
            fn deref(&self) -> &Self::Target {
                &self.$list
            }
        }

        impl ::core::ops::DerefMut for $name {
            #[inline]
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.$list
            }
        }

        impl ::core::convert::From<$name> for ::std::vec::Vec<$item> {
            #[inline]
            fn from(wrapper: $name) -> Self {
                wrapper.$list
            }
        }

        impl ::core::iter::IntoIterator for $name {
            type Item = $item;
            type IntoIter = ::std::vec::IntoIter<$item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.$list.into_iter()
            }
        }

        impl<'a> ::core::iter::IntoIterator for &'a $name {
            type Item = &'a $item;
            type IntoIter = ::core::slice::Iter<'a, $item>;

            #[inline]
            fn into_iter(self) -> Self::IntoIter {
                self.$list.iter()
            }
        }
    };
}
