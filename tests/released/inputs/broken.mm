<map version="freeplane 1.7.0">
<node TEXT="model" ID="ID_0" FOLDED="false">
<node TEXT="animal" ID="ID_1" FOLDED="false" POSITION="right">
<attribute NAME="Marginal Distribution" VALUE="[1]"/>
<node TEXT="dog" ID="ID_2" FOLDED="false"/>
<node TEXT="cat" ID="ID_3" FOLDED="false"/>
</node>
</node>
</map>
